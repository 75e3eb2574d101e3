import type { Result } from '@kessai/contracts';
import type { Service } from '@kessai/engine';
import { LocalPipeline, readConfig } from '@kessai/pipeline';
import { readResults } from './command';
import { createDatabase } from './database';
import { validated } from './deployment';

/** Feeds messages to services in this process, on real PostgreSQL, and gives all that `out` then holds. */
export async function runOnPostgres(
  services: readonly Service[],
  messages: readonly object[],
  { out, databaseUrl, settings }: { out: string; databaseUrl?: string; settings?: Record<string, string> },
): Promise<Result[]> {
  const pipeline = await LocalPipeline.start(services, {
    config: readConfig({ KESSAI_LOG_LEVEL: 'silent', ...settings }),
    databaseUrl: databaseUrl ?? (await createDatabase()),
    out,
    durable: false,
    onRefusal: () => undefined,
  });
  try {
    await pipeline.send(
      messages.map((message, index) => ({
        origin: { file: 'test', line: index + 1 },
        message: validated(message),
      })),
    );
    await pipeline.settle();
  } finally {
    await pipeline.close();
  }
  return readResults(out);
}
