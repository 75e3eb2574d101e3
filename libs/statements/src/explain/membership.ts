import { membership } from '@kessai/rules';
import type { Standing } from '../digest/membership';
import { words, yen } from '../text';
import { account, type Tellers } from './account';
import { drawWaterfall, stepsOf } from './waterfall';

function testLine({ purpose, article, measure, figure, mustBe, threshold, passed }: membership.Test): string {
  const shown = figure === null ? 'not reported' : membership.showFigure(measure, figure);
  const outcome = passed === null ? 'unknown' : passed ? 'passed' : 'FAILED';
  return (
    `${purpose === 'entry' ? 'For entry' : 'Against suspension'}, Art. ${article}: ${membership.MEASURE_NAMES[measure]} ${shown}, ` +
    `must be ${words(mustBe)} ${membership.showFigure(measure, threshold)}: ${outcome}.`
  );
}

function verdictOf({ meetsEntry, grounds, complete }: Standing): string {
  const entry = `${meetsEntry ? 'meets' : 'does not meet'} the financial tests of entry`;
  if (grounds.length > 0) return `${entry}, and may be suspended under Art. ${grounds.join(', ')}`;
  return `${entry}, and gives no ground of suspension${complete ? '' : ' in what it reported'}`;
}

export const MEMBERSHIP_TELLERS: Tellers<
  'participant-standing' | 'default-waterfall' | 'membership-payment'
> = {
  'participant-standing': (standing) =>
    account(
      `On ${standing.date}, ${standing.participant} ${verdictOf(standing)}.`,
      standing.tests.map(testLine),
      standing.caveat,
    ),

  'default-waterfall': (waterfall) => {
    const { participant, date, loss, qualification, uncovered, provisional } = waterfall;
    const outcome =
      uncovered === '0' ? 'all of it is covered' : `${yen(uncovered)} is left for the survivors`;
    return {
      ...account(
        `${participant}'s default of ${date} costs ${yen(loss)} in ${words(qualification)} clearing, and ${outcome}.`,
        stepsOf(waterfall).map(
          ({ name, article, amount, formula }) => `${name}, Art. ${article}: ${yen(amount)}, ${formula}.`,
        ),
        provisional && 'A loss of this default is provisional, so these figures may change.',
      ),
      drawing: drawWaterfall(waterfall),
    };
  },

  'membership-payment': ({ payer, payee, amount, kind, date, ref, formula }) =>
    account(
      `${payer} pays ${payee} ${yen(amount)}: ${words(kind)} of ${date} ${kind === 'special-clearing-charge' ? 'for the default' : 'from the recovery'} ${ref}.`,
      formula,
    ),
};
