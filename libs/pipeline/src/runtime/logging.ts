import type { LoggerService } from '@nestjs/common';
import pino, { type Logger } from 'pino';
import type { Config } from './config';
import { describeError } from './errors';

export type { Logger };

/** One JSON object a line. */
export function createLogger(
  level: Config['KESSAI_LOG_LEVEL'],
  stream: 'stdout' | 'stderr' = 'stdout',
): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // An error's other properties may hold a query's parameters or a connection's password.
      serializers: {
        err: (error: unknown) => ({
          message: describeError(error),
          stack: error instanceof Error ? error.stack : undefined,
        }),
      },
    },
    pino.destination({ fd: stream === 'stdout' ? 1 : 2, sync: true }),
  );
}

/** Nest's own messages are of interest only to debugging: whatever it reports as an error, it also throws. */
export function nestLogger(logger: Logger): LoggerService {
  const debug = (message: unknown): void => logger.debug(describeError(message));
  return { log: debug, error: debug, warn: (message: unknown) => logger.warn(describeError(message)) };
}
