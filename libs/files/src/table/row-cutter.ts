import { LIMITS } from '@kessai/contracts';
import { type Options, parse } from 'csv-parse/sync';
import { refused } from '../reading';
import type { Line } from '../text/lines';
import type { Row } from './row';

const MOST_LINES_IN_A_ROW = 50;

const UNCLOSED_QUOTE = refused(
  'bad-quote',
  'A quote opens a cell and is not closed at its end. Close it, and write a quote inside a cell as "".',
);

type Quoting = 'closed' | 'open' | 'broken';

/** How a line ends, given whether it starts inside quotes. A quote in mid-cell is only a character. */
function quotingAfter(text: string, delimiter: string, startsOpen: boolean): Quoting {
  let open = startsOpen;
  for (let place = text.indexOf('"'); place >= 0; place = text.indexOf('"', place + 1)) {
    if (open && text[place + 1] === '"') {
      place += 1;
      continue;
    }
    const step = open ? 1 : -1;
    let beside = place + step;
    while (text[beside] === ' ') beside += step;
    const atEdge = text[beside] === undefined || text[beside] === delimiter;
    if (open && !atEdge) return 'broken';
    if (atEdge) open = !open;
  }
  return open ? 'open' : 'closed';
}

/**
 * Cuts lines into rows of cells. It finds each row's end itself, since a parser left to read on from an unclosed
 * quote would swallow the rows after it.
 */
export class RowCutter {
  private waiting: Line[] = [];
  /** The most cells in a row so far. */
  private width = 0;
  private readonly parsing: Options;

  constructor(private readonly delimiter: string) {
    this.parsing = {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      trim: true,
    };
  }

  write(lines: readonly Line[], atEnd = false): Row[] {
    const all = this.waiting.concat(lines);
    const records: Line[] = [];
    let next = 0;
    for (let line = all[0]; line; line = all[next]) {
      const quoting = line.fault ? 'closed' : quotingAfter(line.text, this.delimiter, false);
      if (quoting === 'open' && !atEnd && all.length - next < MOST_LINES_IN_A_ROW) break;
      const span = quoting === 'open' ? this.spanOf(all.slice(next, next + MOST_LINES_IN_A_ROW)) : undefined;
      if (quoting === 'closed') records.push(line);
      else if (!span) records.push({ ...line, fault: UNCLOSED_QUOTE });
      else records.push({ number: line.number, text: span.map(({ text }) => text).join('\n') });
      if (quoting === 'closed' && line.number <= MOST_LINES_IN_A_ROW) {
        this.width = Math.max(this.width, this.cellsIn(line));
      }
      next += span?.length ?? 1;
    }
    this.waiting = all.slice(next);
    return this.toRows(records);
  }

  private cellsIn({ text }: Line): number {
    return text.replace(/"[^"]*"/g, '').split(this.delimiter).length;
  }

  /** The lines of a row whose quoted cell has line breaks; undefined if the quote was left open by mistake. */
  private spanOf(lines: readonly Line[]): Line[] | undefined {
    const isWholeRow = (line: Line): boolean => this.width > 1 && this.cellsIn(line) >= this.width;
    let length = 0;
    for (const [index, line] of lines.entries()) {
      length += line.text.length;
      if (line.fault || length > LIMITS.messageBytes) return undefined;
      const quoting = quotingAfter(line.text, this.delimiter, index > 0);
      if (quoting === 'broken') return undefined;
      if (quoting === 'open') continue;
      const span = lines.slice(0, index + 1);
      return span.filter(isWholeRow).length > 1 ? undefined : span;
    }
    return undefined;
  }

  private toRows(records: readonly Line[]): Row[] {
    const isQuoted = ({ text, fault }: Line): boolean => !fault && text.includes('"');
    const parsed = this.parseAll(records.filter(isQuoted).map(({ text }) => text)).values();
    return records.map((record) => {
      const { number: line, text, fault } = record;
      if (fault) return { line, text, cells: [], fault };
      const cells = isQuoted(record) ? parsed.next().value : text.split(this.delimiter);
      return cells ? { line, text, cells } : { line, text, cells: [], fault: UNCLOSED_QUOTE };
    });
  }

  /** All in one call, which is far quicker; one by one only to find which is at fault. */
  private parseAll(texts: readonly string[]): (string[] | undefined)[] {
    if (texts.length === 0) return [];
    try {
      const rows = parse(texts.join('\n'), this.parsing);
      if (rows.length === texts.length) return rows;
    } catch {
      // Found below.
    }
    return texts.length === 1 ? [undefined] : texts.flatMap((text) => this.parseAll([text]));
  }
}
