import { Catch, Controller, Inject, type RpcExceptionFilter, UseFilters } from '@nestjs/common';
import { EventPattern } from '@nestjs/microservices';
import { type Observable, throwError } from 'rxjs';
import { INPUT_TOPICS } from '@kessai/contracts';
import type { IngestOutcome, InputBatch } from './batch';
import { Ingestor } from './ingestor';

/** Nest's own filter would replace the cause with "Internal server error". */
@Catch()
class RethrowFilter implements RpcExceptionFilter<unknown> {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

@Controller()
@UseFilters(new RethrowFilter())
export class InputController {
  constructor(@Inject(Ingestor) private readonly ingestor: Ingestor) {}

  @EventPattern([...INPUT_TOPICS])
  ingest(batch: InputBatch): Promise<IngestOutcome> {
    return this.ingestor.ingest(batch);
  }
}
