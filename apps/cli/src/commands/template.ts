import { Argument, type Command } from 'commander';
import { INPUTS, type InputType } from '@kessai/contracts';
import { templateFor } from '@kessai/files';

export function addTemplate(program: Command): void {
  program
    .command('template')
    .description('print a header and a sample row for a type of input')
    .addArgument(new Argument('<type>').choices(Object.keys(INPUTS)))
    .option('--japanese', 'head the columns in Japanese')
    .action(
      (type: InputType, options: { japanese?: boolean }) =>
        void process.stdout.write(templateFor(type, options)),
    );
}
