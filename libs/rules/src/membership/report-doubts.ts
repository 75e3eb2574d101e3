import type { Draft, Input } from '@kessai/contracts';
import { alert, OWN_CHECK } from '../common/drafts';
import { decimal, grouped, product } from '../money/decimal';
import { type Measure, showFigure } from './measures';
import { thresholdsOn } from './thresholds';

type Report = Input<'financial-report'>;

interface Doubt {
  readonly code: string;
  readonly measure: Measure;
  /** Completes "The financial-report of A for a day ...", with the remedy. */
  readonly fault: string;
}

/** A sixth of the capital that most firms need. Less is more likely in thousands or millions than true. */
const LEAST_PLAUSIBLE_YEN = 50_000_000;

/** A bank's ratio runs in tens of percent, and any other firm's in hundreds. */
const PLAUSIBLE_RATIOS = { bank: { least: 1, most: 100 }, other: { least: 30, most: Infinity } };

function amountDoubts(report: Report, measure: 'capital' | 'netAssets'): Doubt[] {
  const figure = decimal(report[measure]);
  if (figure.lt(0) || figure.gte(LEAST_PLAUSIBLE_YEN)) return [];
  const fault = `has only ${showFigure(measure, report[measure])} as ${measure}, and is tested as it is. If that is in thousands or millions, send it again in yen.`;
  return [{ code: 'implausible-amount', measure, fault }];
}

function ratioDoubts(report: Report, measure: 'ratio' | 'consolidatedRatio'): Doubt[] {
  const { firm, date, [measure]: ratio } = report;
  const isTested = thresholdsOn(date).firms[firm][measure] !== undefined;
  const doubt = (code: string, fault: string): Doubt[] => [{ code, measure, fault }];
  if (ratio === undefined) {
    return isTested && measure === 'ratio'
      ? doubt(
          'missing-ratio',
          'has no ratio, so it does not meet entry, and a ground of suspension may be missed. Send it again with ratio, in percent.',
        )
      : [];
  }
  if (!isTested) {
    const remedy =
      firm === 'securities-finance' ? 'Leave it out' : 'Send the one that applies to it as ratio';
    return doubt(
      'ratio-not-used',
      `has a ${measure}, which is not tested for the firm ${firm}. ${remedy}, or correct firm.`,
    );
  }
  const { least, most } = PLAUSIBLE_RATIOS[firm.startsWith('bank-') ? 'bank' : 'other'];
  const tested = `is tested with a ${measure} of ${showFigure(measure, ratio)}`;
  if (decimal(ratio).gt(most))
    return doubt(
      'implausible-ratio',
      `${tested}, which is unlike a bank's. Check ${measure} and firm, and send it again.`,
    );
  return decimal(ratio).gt(0) && decimal(ratio).lt(least)
    ? doubt(
        'implausible-ratio',
        `${tested}. Ratios are percent: if it is meant as a fraction, send it again as ${grouped(product(ratio, 100))}. Otherwise check firm.`,
      )
    : [];
}

/** Figures that are missing, of no use, or probably in another unit. */
export function reportDoubts(report: Report): Draft<'alert'>[] {
  const { participant, date } = report;
  return [
    ...amountDoubts(report, 'capital'),
    ...amountDoubts(report, 'netAssets'),
    ...ratioDoubts(report, 'ratio'),
    ...ratioDoubts(report, 'consolidatedRatio'),
  ].map(({ code, measure, fault }) =>
    alert({
      ...OWN_CHECK,
      code,
      severity: code === 'missing-ratio' ? 'error' : 'warning',
      date,
      participant,
      ref: measure,
      message: `The financial-report of ${participant} for ${date} ${fault}`,
    }),
  );
}
