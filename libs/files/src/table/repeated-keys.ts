import { type InputMessage, INPUTS, quoted } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import type { Reading } from '../reading';
import { KeyTable, MOST_KEYS } from './key-table';

/** Warns of one key on two different rows of a table: the later replaces the earlier, where a sum may be meant. */
export class RepeatedKeys {
  private keys = new KeyTable();

  constructor(private readonly reading: Reading) {}

  /** `text` is what the row says, by which it is told from another. */
  add(line: number, text: string, message: InputMessage): void {
    if (this.keys.isFull) {
      this.reading.noticeOnce(
        `repeated keys were looked for within each ${grouped(MOST_KEYS)} rows, and not between them.`,
      );
    }
    // After a tick, a fact that comes again is a correction.
    if (this.keys.isFull || message.type === 'clock') this.keys = new KeyTable();
    const fields: Record<string, unknown> = message;
    const key = [message.type as string];
    for (const name of INPUTS[message.type].key) key.push(String(fields[name]));
    const earlier = this.keys.put(key, line, message.cancelled ? undefined : text);
    if (earlier !== undefined) this.warn(earlier, line, message);
  }

  private warn(first: number, second: number, message: InputMessage): void {
    const fields: Record<string, unknown> = message;
    const names: readonly string[] = INPUTS[message.type].key;
    const key = names.flatMap((name) =>
      fields[name] === undefined ? [] : `${name} ${quoted(fields[name])}`,
    );
    this.reading.warn(
      'repeated-key',
      `lines ${first} and ${second} differ, but are the same ${message.type} (${key.join(', ')}). ` +
        'Only one counts. If both should, add them into one row or mend the key; if not, remove the other.',
    );
  }
}
