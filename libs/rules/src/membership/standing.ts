import { type Draft, type Input, joinKey } from '@kessai/contracts';
import { compareText } from '../common/collections';
import { alert } from '../common/drafts';
import { decimal } from '../money/decimal';
import { isRatio, type Measure, MEASURE_NAMES, showFigure, type Test } from './measures';
import { type FirmThresholds, type Line, type Lines, thresholdsOn } from './thresholds';

type Report = Input<'financial-report'>;

function testsOfMeasure(report: Report, measure: Measure, lines: Lines): Test[] {
  const figure = report[measure] ?? null;
  const test = (purpose: Test['purpose'], mustBe: Test['mustBe'], [threshold, article]: Line): Test => {
    const passed = figure === null ? null : decimal(figure)[mustBe === 'above' ? 'gt' : 'gte'](threshold);
    return { article, purpose, measure, figure, mustBe, threshold, passed };
  };
  const entry = (report.agent && lines.agentEntry) || lines.entry;
  return [
    test('entry', isRatio(measure) ? 'above' : 'at-least', entry),
    // The item that sets the least net assets also wants them above the capital.
    ...(measure === 'netAssets' ? [test('entry', 'above', [report.capital, entry[1]])] : []),
    test('suspension', 'at-least', lines.suspension),
    ...(report.agent && lines.agentSuspension ? [test('suspension', 'at-least', lines.agentSuspension)] : []),
  ];
}

function testsOf(report: Report, thresholds: FirmThresholds): Test[] {
  const measures = ['capital', 'netAssets', 'ratio', 'consolidatedRatio'] as const;
  return measures
    .filter((measure) => measure !== 'consolidatedRatio' || report.consolidatedRatio !== undefined)
    .flatMap((measure) => {
      const lines = thresholds[measure];
      return lines ? testsOfMeasure(report, measure, lines) : [];
    })
    .sort(
      (first, second) =>
        compareText(first.purpose, second.purpose) || compareText(first.article, second.article),
    );
}

function groundAlert({ participant, date }: Report, test: Test, edition: string): Draft<'alert'> {
  const { article, measure, figure, threshold } = test;
  const consequence = article.startsWith('29(4)')
    ? 'Unless it will soon recover, JSCC may stop taking on what it clears for others'
    : 'JSCC may stop taking on its trades';
  const message =
    `${participant} reports ${showFigure(measure, figure ?? '0')} as its ${MEASURE_NAMES[measure]} for ${date}, ` +
    `below the ${showFigure(measure, threshold)} of Art. ${article}. ${consequence}, after a hearing. ` +
    'Refer it for that decision or, if the figure is wrong, send the financial-report again.';
  const about = { rule: `JSCC-BR ${article}`, edition, date, participant, ref: article };
  return alert({ ...about, code: 'suspension-ground', severity: 'error', message });
}

/** Arts. 7, 29(3) and 29(4), as far as figures decide them. Each ground of suspension also has an alert. */
export function standing(report: Report): Draft<'participant-standing' | 'alert'>[] {
  const { participant, date, firm, agent } = report;
  const { edition, firms } = thresholdsOn(date);
  const tests = testsOf(report, firms[firm]);
  const grounds = tests.filter(({ purpose, passed }) => purpose === 'suspension' && passed === false);
  return [
    {
      type: 'participant-standing',
      id: joinKey(['participant-standing', date, participant]),
      date,
      rule: 'JSCC-BR 7, 29',
      edition,
      participant,
      firm,
      agent,
      meetsEntry: tests.every(({ purpose, passed }) => purpose !== 'entry' || passed === true),
      grounds: grounds.map(({ article }) => article),
      tests,
      complete: tests.every(({ passed }) => passed !== null),
      caveat: `The thresholds are those of ${edition}. JSCC may have changed them since.`,
    },
    ...grounds.map((test) => groundAlert(report, test, edition)),
  ];
}
