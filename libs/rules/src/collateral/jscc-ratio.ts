import type { Input } from '@kessai/contracts';
import { type IsoDate, monthsBetween } from '../calendar/dates';
import { compareText } from '../common/collections';
import type { Instrument } from '../market/instrument';
import { decimal, plain, product, smaller } from '../money/decimal';

type Ratio = Input<'collateral-ratio'>;

const MONTHS_IN_A_YEAR = 12;

/** A month that has begun counts whole, so a year ends on the anniversary, whatever the leap days. */
function monthsBegun(from: IsoDate, to: IsoDate): number {
  return monthsBetween(from, to) + (to.slice(8) > from.slice(8) ? 1 : 0);
}

function fits({ maxYears }: Ratio, date: IsoDate, maturityDate: IsoDate | undefined): boolean {
  if (maxYears === undefined) return true;
  if (maturityDate === undefined) return false;
  return product(maxYears, MONTHS_IN_A_YEAR).gte(monthsBegun(date, maturityDate));
}

function narrowestFirst({ maxYears: first }: Ratio, { maxYears: second }: Ratio): number {
  if (first === second) return 0;
  if (first === undefined) return 1;
  return second === undefined ? -1 : decimal(first).comparedTo(second);
}

/**
 * Business Rules 16(4), 52(3) and 70(3) leave the ratio to JSCC. Of those sent for one purpose and kind, it is
 * the latest in force for the narrowest band that the time to maturity fits.
 */
export function jsccRatio(
  ratios: readonly Ratio[],
  date: IsoDate,
  maturityDate: IsoDate | undefined,
): string | undefined {
  return ratios
    .filter((ratio) => ratio.date <= date && fits(ratio, date, maturityDate))
    .sort((first, second) => narrowestFirst(first, second) || compareText(second.date, first.date))[0]?.ratio;
}

/** Business Rules 29-2(1) and 29-4: the usual ratio, or any lower one that JSCC has set for this participant. */
export function participantRatio(
  ratios: readonly Ratio[],
  participant: string,
  { security, maturityDate }: Instrument,
  date: IsoDate,
): string | undefined {
  const ratioFor = (holder?: string, issue?: string): string | undefined =>
    jsccRatio(
      ratios.filter(({ forParticipant, forSecurity }) => forParticipant === holder && forSecurity === issue),
      date,
      maturityDate,
    );
  const usual = ratioFor();
  if (usual === undefined) return undefined;
  return [ratioFor(participant), ratioFor(participant, security)].reduce<string>(
    (lowest, own) => (own === undefined ? lowest : plain(smaller(lowest, own))),
    usual,
  );
}
