import { quoted } from '@kessai/contracts';
import { addDays, type IsoDate } from '@kessai/rules';
import { figureIn } from '../cells/cell-reader';
import { dayIn } from '../cells/dates';
import { type Reading, refused, type Refused } from '../reading';
import type { Header } from '../table/header';
import type { Row } from '../table/row';
import { maturityOf, type Terms } from './osaka-contracts';
import { dateOf } from './price-names';

/**
 * The day of JPX's settlement prices, which no cell states. A file's name may be that of a download on a holiday, so it
 * is held against the days that the first contract has left. Those alone serve where nothing else gives a day.
 */
export class SettlementDay {
  private readonly named: IsoDate | undefined;
  private counted: IsoDate | undefined;
  private readonly checked = new Set<IsoDate | undefined>();
  /** By issue code. */
  private readonly daysLeft = new Map<string, number | undefined>();

  constructor(
    private readonly header: Header,
    private readonly reading: Reading,
    /** The columns, if there are any. A user who joins several days' files adds one for the date. */
    private readonly at: { readonly date?: number; readonly daysLeft?: number },
  ) {
    this.named = at.date === undefined ? dateOf(reading) : undefined;
  }

  /** Sees each contract before any is read, and may find a reason to read none. */
  inspect(row: Row, code: string, terms: Terms): Refused | undefined {
    const { at, header } = this;
    const days = this.daysLeftIn(row);
    const stated =
      at.date === undefined ? this.named : dayIn(header.withSetValues(row).cells[at.date]?.trim() ?? '');

    if (at.date === undefined || header.isSet(at.date)) {
      if (this.daysLeft.has(code) && this.daysLeft.get(code) !== days) {
        return refused(
          'missing-column',
          `Line ${row.line} has ${code} again, for another day. Give each day's file by itself, or add a column headed date.`,
        );
      }
      this.daysLeft.set(code, days);
    }
    if (days === undefined || this.checked.has(stated)) return undefined;
    this.checked.add(stated);
    this.counted = addDays(maturityOf(terms), -days);
    if (stated === undefined || stated === this.counted) return undefined;
    const label = header.labelOf(at.daysLeft ?? 0);
    const source = at.date === undefined ? "the file's name" : quoted(header.labelOf(at.date));
    return refused(
      'invalid-field',
      `The prices are of ${this.counted} by ${quoted(label)} on line ${row.line}, but of ${stated} by ${source}. ` +
        `Mend the date, or download that day's file. If ${stated} is right, give --column ${quoted(`${label}=`)}.`,
    );
  }

  /** What a row's price takes besides its own cells. */
  given(): { date?: IsoDate } | Refused {
    if (this.at.date !== undefined) return {};
    const date = this.named ?? this.counted;
    if (date === undefined) {
      return refused(
        'missing-column',
        "Nothing gives the prices' day. Put it in the file's name, as in rb20260601.csv, or give --set date=2026-06-01.",
      );
    }
    const source = this.named ? "the file's name" : 'the days that its contracts have left';
    this.reading.noticeOnce(`read as settlement prices of ${date}, after ${source}.`);
    return { date };
  }

  private daysLeftIn({ cells }: Row): number | undefined {
    const figure = figureIn(cells[this.at.daysLeft ?? -1] ?? '', false);
    return typeof figure === 'string' && /^\d{1,4}(?:\.0+)?$/.test(figure) ? Number(figure) : undefined;
  }
}
