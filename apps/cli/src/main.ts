import { CommanderError } from 'commander';
import { NoInputError } from '@kessai/files';
import { COULD_NOT_RUN } from './exit-status';
import { createProgram } from './program';

async function fail(error: unknown): Promise<void> {
  if (error instanceof CommanderError) {
    // Commander has already printed the help or the fault.
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    return;
  }
  const expected =
    error instanceof NoInputError || error instanceof (await import('@kessai/pipeline')).SetupError;
  console.error('kessai:', expected ? error.message : error instanceof Error ? error.stack : error);
  process.exitCode = COULD_NOT_RUN;
}

// A reader such as `head` may leave early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

createProgram(process.argv[2])
  .then((program) => program.parseAsync())
  .catch(fail);
