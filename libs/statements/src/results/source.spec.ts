import { CORRECTED, payment, sourceOf, voided, withFiles } from '../testing/results';
import { requireParticipant } from './participants';
import { revisionsOn } from './revisions';
import { type ResultSource, resultsInFolder } from './source';

async function standing(source: ResultSource) {
  const found: string[] = [];
  for await (const { result, stands } of revisionsOn(source, ['penalties'])) {
    if (stands && result.type === 'payment') found.push(`${result.ref} ${result.amount}`);
  }
  return found;
}

const inFolder = (penalties: string) =>
  withFiles({ 'penalties.jsonl': penalties }, (folder) => standing(resultsInFolder(folder)));

test('only the last revision stands, and not if it is void', async () => {
  const waived = payment({ ref: 'D2' });
  const revisions = [payment(), waived, payment({ ref: '"3"' }), voided(waived, '2026-06-08'), CORRECTED];
  expect(await inFolder(revisions.map((each) => JSON.stringify(each)).join('\n'))).toEqual([
    '"3" 3000',
    'D1 3120',
  ]);
});

test('a revision published while the topics are read does not count twice', async () => {
  const readings = [sourceOf([payment()]), sourceOf([payment(), CORRECTED])];
  expect(await standing({ results: (topics) => readings.shift()!.results(topics) })).toEqual(['D1 3000']);
});

test('a damaged folder is refused with the place', async () => {
  await expect(inFolder(`${JSON.stringify(payment())}\n{"type":"paym`)).rejects.toThrow(
    /penalties.jsonl, line 2 is not a result/,
  );
  await expect(
    withFiles({ 'alerts.jsonl': '' }, (folder) => standing(resultsInFolder(folder))),
  ).rejects.toThrow(/penalties.jsonl is missing/);
  expect(() => resultsInFolder('no-such-folder')).toThrow(/no results in no-such-folder.*--from/);
});

test('a mistyped participant is refused with the nearest', async () => {
  const source = sourceOf([payment({ payer: 'TANUKI' }), payment({ payer: 'KAME' })]);
  await expect(requireParticipant(source, 'KAME')).resolves.toBeUndefined();
  await expect(requireParticipant(source, 'tanuky')).rejects.toThrow('Try TANUKI.');
});
