import type { Command } from 'commander';
import { explain } from '@kessai/statements';
import { type ResultOptions, takingResults, withResults, writeTo } from './result-options';

export function addExplain(program: Command): void {
  takingResults(program.command('explain').argument('<id>', "a result's id; a part of one lists the nearest"))
    .description("tell a result's rule, inputs, arithmetic and revisions")
    .action((id: string, folder: string | undefined, options: ResultOptions) =>
      withResults(folder, options, async (source) => writeTo('-', [await explain(source, id)])),
    );
}
