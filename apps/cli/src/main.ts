import { CommanderError } from 'commander';
import { NoInputError } from '@kessai/files';
import { SetupError } from '@kessai/pipeline';
import { COULD_NOT_RUN } from './exit-status';
import { createProgram } from './program';

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the help or the fault.
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    return;
  }
  const expected = error instanceof SetupError || error instanceof NoInputError;
  console.error('kessai:', expected ? error.message : error instanceof Error ? error.stack : error);
  process.exitCode = COULD_NOT_RUN;
}

// A reader such as `head` may leave early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

createProgram().parseAsync().catch(fail);
