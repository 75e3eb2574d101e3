import { type Entry, type Result, RESULT_TOPICS, splitKey } from '@kessai/contracts';
import { NoInputError } from '@kessai/files';
import { Nearest } from '../results/nearest';
import type { ResultSource } from '../results/source';
import { forTerminal, moment, signedYen, words, yen } from '../text';
import { PURPOSE_OF } from './payments';
import { citationOf, inputShown, tell } from './tell';

const LABEL_WIDTH = 12;

/** Shown in their own places, or not worth a line. */
const NOT_FACTS = new Set(
  'type id revision void rule edition formula caveat delta postedOn message statement original originalBase64'.split(
    ' ',
  ),
);

/** The figures that a result rests on or states, by name. Lists and records are told in its working. */
function factsOf(result: Result): Map<string, string> {
  if (result.type === 'payment') {
    return new Map(
      Object.entries(result.inputs).map(([name, value]) => [words(name), inputShown(name, value)]),
    );
  }
  const scalars = Object.entries(result).filter(
    (entry): entry is [string, string | number | boolean] =>
      typeof entry[1] !== 'object' && !NOT_FACTS.has(entry[0]),
  );
  const shown = (value: string | number | boolean): string =>
    typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value);
  return new Map(scalars.map(([name, value]) => [words(name), shown(value)]));
}

export function changesBetween(earlier: Result, later: Result): string[] {
  const [before, after] = [factsOf(earlier), factsOf(later)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => `${name} ${before.get(name) ?? 'none'} → ${after.get(name) ?? 'none'}`);
}

function entryLine({ fact, action, enteredBy, knownFrom, reason }: Entry): string {
  const when = knownFrom === undefined ? '' : `, known from ${moment(knownFrom)}`;
  const why = reason && action !== 'cancelled' ? `: "${reason}"` : '';
  return `The ${splitKey(fact).filter(Boolean).join(' ')} was ${action} by ${enteredBy}${when}${why}.`;
}

/** Each is told once, at the first revision that has it. */
function newEntries(result: Result, earlier: Result | undefined): string[] {
  const told = new Set(earlier?.entries?.map(entryLine));
  return (result.entries ?? []).map(entryLine).filter((line) => !told.has(line));
}

function revisionLines(result: Result, earlier: Result | undefined): string[] {
  const heading =
    result.type === 'payment'
      ? `${result.void ? 'Void' : yen(result.amount)}, posted on ${result.postedOn} as ${signedYen(result.delta)}.`
      : result.void
        ? 'Void: it no longer holds.'
        : tell(result).headline;
  const changes = earlier && !result.void ? changesBetween(earlier, result) : [];
  const details = [
    ...(earlier?.void ? ['It holds again.'] : []),
    ...(changes.length > 0 ? [`Changed: ${changes.join('; ')}.`] : []),
    ...newEntries(result, earlier),
    ...('formula' in result && !result.void ? [result.formula] : []),
  ];
  return [`${result.revision}. ${heading}`, ...details.map((detail) => `   ${detail}`)];
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => (index === 0 ? label : '').padEnd(LABEL_WIDTH) + line);
}

async function notFound(source: ResultSource, id: string): Promise<NoInputError> {
  const nearest = new Nearest(id);
  for await (const result of source.results(RESULT_TOPICS))
    if (result.revision === 1) nearest.consider(result.id);
  const { names } = nearest;
  const remedy = names.length > 0 ? 'The nearest are:' : 'Copy one from payments.csv or the report.';
  const lines = [
    `No result has the id ${JSON.stringify(id)}. ${remedy}`,
    ...names.map((name) => `  ${name}`),
  ];
  return new NoInputError(forTerminal(lines).trimEnd());
}

export async function explain(source: ResultSource, id: string): Promise<string> {
  const revisions: Result[] = [];
  const quotedId = JSON.stringify(id);
  for await (const result of source.results(RESULT_TOPICS, (json) => json.includes(quotedId))) {
    if (result.id === id) revisions.push(result);
  }
  const last = revisions.at(-1);
  if (!last) throw await notFound(source, id);

  // A void payment's amount is 0, which its formula does not explain.
  const told = revisions.findLast((revision) => !revision.void) ?? last;
  const { headline, working, drawing = [] } = tell(told);
  return forTerminal([
    last.void ? `Void: this no longer holds. It said: ${headline}` : headline,
    '',
    ...(drawing.length > 0 ? [...drawing, ''] : []),
    ...labelled('Rule', [citationOf(told), ...(told.type === 'payment' ? [PURPOSE_OF[told.kind]] : [])]),
    ...labelled('Edition', [`in force from ${told.edition}`]),
    ...labelled(
      told.type === 'payment' ? 'Inputs' : 'Facts',
      [...factsOf(told)].map(([name, value]) => `${name}: ${value}`),
    ),
    ...labelled('Working', working),
    ...labelled(
      'Revisions',
      revisions.flatMap((revision, index) => revisionLines(revision, revisions[index - 1])),
    ),
  ]);
}
