import { cite } from '../clearing/timetable';
import { apportion } from '../common/apportion';
import { compareText } from '../common/collections';
import { plain } from '../money/decimal';
import type { Notice } from './exercise';
import { type Holding, least } from './holding';
import { shown } from './points';
import type { Series } from './series';

const ARTICLES = cite('73-5, 73-19, 73-29');

function assignAsNotified(series: Series, notices: readonly Notice[]): void {
  for (const { participant, account, assigned = '0' } of notices) {
    const [holding, asked] = [series.holdingOf(participant, account), BigInt(assigned)];
    holding.assigned = least(asked, holding.short);
    if (asked > holding.short)
      series.exceeds(
        holding,
        ARTICLES,
        ['assignment'],
        `is short ${shown(holding.short)}, but is assigned ${shown(asked)}`,
      );
  }
}

/** Hardly anyone declines an exercise in the money, so a writer that no notice names was probably left out by mistake. */
function doubtOmissions(series: Series, notices: readonly Notice[]): void {
  const named = new Set(notices.map(({ participant, account }) => series.holdingOf(participant, account)));
  for (const holding of series.holdings) {
    if (holding.short > 0n && !named.has(holding))
      series.raise(
        holding,
        { ...ARTICLES, code: 'unassigned', severity: 'warning' },
        `is short ${shown(holding.short)} in the money, but is assigned nothing, since only other accounts' notices have assigned. Send its exercise-notice with assigned, even if that is 0.`,
      );
  }
}

function assignInProportion(exercised: bigint, holdings: readonly Holding[]): void {
  const writers = holdings
    .filter(({ short }) => short > 0n)
    .sort(
      (first, second) =>
        compareText(first.participant, second.participant) || compareText(first.account, second.account),
    );
  for (const [holding, share] of apportion(exercised, writers, ({ short }) => short))
    holding.assigned = BigInt(plain(share));
}

/**
 * Arts. 73-5, 73-19 and 73-29 leave the method to JSCC, so its notices decide. Without any, a whole market's exercises
 * are apportioned; a part of one is assigned in full where exercise is automatic.
 */
export function assign(series: Series, notices: readonly Notice[], isAutomatic: boolean): void {
  const assignments = notices.filter(({ assigned }) => assigned !== undefined);
  if (assignments.length > 0) {
    if (isAutomatic) doubtOmissions(series, assignments);
    return assignAsNotified(series, assignments);
  }
  const { holdings } = series;
  const total = (field: 'long' | 'short' | 'exercised'): bigint =>
    holdings.reduce((sum, holding) => sum + holding[field], 0n);
  const [exercised, short] = [total('exercised'), total('short')];
  const isWholeMarket = total('long') === short;
  if (isWholeMarket ? exercised === short : isAutomatic)
    for (const holding of holdings) holding.assigned = holding.short;
  else if (isWholeMarket && exercised > 0n) assignInProportion(exercised, holdings);
}
