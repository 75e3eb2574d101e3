import { type CustomTransportStrategy, Server } from '@nestjs/microservices';
import { isObservable, lastValueFrom } from 'rxjs';
import type { IngestOutcome, InputBatch } from './batch';

/** A Nest transport that hands whole batches to the `@EventPattern` handlers. On its own it is fed by hand. */
export class BatchTransport extends Server implements CustomTransportStrategy {
  listen(ready: (error?: unknown) => void): void {
    ready();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  async deliver(batch: InputBatch): Promise<IngestOutcome> {
    const handler = this.getHandlerByPattern(batch.topic);
    if (!handler) throw new Error(`No handler takes ${batch.topic}`);
    // A handler's error does not reject: it comes back inside an Observable.
    const outcome: unknown = await handler(batch);
    return (isObservable(outcome) ? await lastValueFrom(outcome) : outcome) as IngestOutcome;
  }

  on(): never {
    throw new Error('This transport has no events');
  }

  unwrap(): never {
    throw new Error('This transport keeps its client to itself');
  }
}
