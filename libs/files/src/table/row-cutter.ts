import { LIMITS } from '@kessai/contracts';
import { type Options, parse } from 'csv-parse/sync';
import { refused } from '../reading';
import type { Line } from '../text/lines';
import type { Row } from './row';

const LINES_THAT_SHOW_WIDTH = 50;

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
  /** No quote before this line is closed, as a search has shown. To search again for each would take quadratic time. */
  private searchedUntil = 0;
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
      const span = quoting === 'open' ? this.spanFrom(all, next, atEnd) : undefined;
      if (span === 'undecided') break;
      if (quoting === 'closed') records.push(line);
      else if (!span) records.push({ ...line, fault: UNCLOSED_QUOTE });
      else records.push({ number: line.number, text: span.map(({ text }) => text).join('\n') });
      if (quoting === 'closed' && line.number <= LINES_THAT_SHOW_WIDTH) {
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
  private spanFrom(lines: readonly Line[], start: number, atEnd: boolean): Line[] | 'undecided' | undefined {
    let line = lines[start];
    if (!line || line.number < this.searchedUntil) return undefined;
    let length = 0;
    let wholeRows = 0;
    for (let index = start; line; line = lines[(index += 1)]) {
      length += line.text.length + 1;
      if (this.width > 1 && this.cellsIn(line) >= this.width) wholeRows += 1;
      const quoting = quotingAfter(line.text, this.delimiter, index > start);
      if (line.fault || length > LIMITS.messageBytes || wholeRows > 1 || quoting === 'broken') break;
      if (quoting === 'closed') return lines.slice(start, index + 1);
    }
    if (!line && !atEnd) return 'undecided';
    this.searchedUntil = line?.number ?? Infinity;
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
