import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Encoding, ENCODINGS, Overrides, type Pair } from '@kessai/files';

export interface TableOptions {
  readonly encoding?: Encoding;
  readonly column?: readonly Pair[];
  readonly set?: readonly Pair[];
}

/** A heading or a value may have an equals sign in it, and a field has none. */
function addColumn(text: string, earlier: readonly Pair[] = []): Pair[] {
  const [, heading, field = ''] = /^(.*\S.*)=([^=]*)$/s.exec(text) ?? [];
  if (heading === undefined) throw new InvalidArgumentError('Write it as in --column 所要額=amount.');
  return [...earlier, [heading.trim(), field.trim()]];
}

function addValue(text: string, earlier: readonly Pair[] = []): Pair[] {
  const [, field, value = ''] = /^\s*([^=\s][^=]*)=(.*\S.*)$/s.exec(text) ?? [];
  if (field === undefined) throw new InvalidArgumentError('Write it as in --set participant=TANUKI.');
  return [...earlier, [field.trim(), value]];
}

export function takingTables(command: Command): Command {
  return command
    .addOption(new Option('--encoding <name>', 'by default, found from the bytes').choices(ENCODINGS))
    .option(
      '--column <heading=field>',
      'read a column as a field, or with none ignore it; repeatable',
      addColumn,
    )
    .option('--set <field=value>', 'a value for tables with no column for that field; repeatable', addValue);
}

export const overridesOf = ({ column, set }: TableOptions): Overrides => new Overrides(column, set);
