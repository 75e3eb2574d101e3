import { Command } from 'commander';
import { addCheck } from './commands/check';
import { addTemplate } from './commands/template';

/** Set from package.json by the build. */
declare const KESSAI_VERSION: string | undefined;

/** Given the command that is wanted, it loads no more than that needs. */
export async function createProgram(wanted?: string): Promise<Command> {
  const program = new Command('kessai')
    .description("Applies Japan's post-trade rulebooks to settlement events.")
    .version(typeof KESSAI_VERSION === 'string' ? KESSAI_VERSION : 'unbuilt')
    .showHelpAfterError('Add --help to see how it is used.')
    .exitOverride();
  addCheck(program);
  addTemplate(program);
  if (program.commands.some((command) => command.name() === wanted)) return program;
  const { SERVICE_COMMANDS } = await import('./service-commands.js');
  for (const add of SERVICE_COMMANDS) add(program);
  return program;
}
