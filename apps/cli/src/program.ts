import { Command } from 'commander';
import { addClock } from './commands/clock';
import { addDeadLetters } from './commands/dead-letters';
import { addPublish } from './commands/publish';
import { addRun } from './commands/run';
import { addServe } from './commands/serve';
import { addTemplate } from './commands/template';

/** Set from package.json by the build. */
declare const KESSAI_VERSION: string | undefined;

export function createProgram(): Command {
  const program = new Command('kessai')
    .description("Applies Japan's post-trade rulebooks to settlement events.")
    .version(typeof KESSAI_VERSION === 'string' ? KESSAI_VERSION : 'unbuilt')
    .showHelpAfterError('Add --help to see how it is used.')
    .exitOverride();
  for (const add of [addRun, addTemplate, addServe, addPublish, addClock, addDeadLetters]) add(program);
  return program;
}
