import type { Result } from '@kessai/contracts';
import type { Rehearsal, UpgradePlan } from '@kessai/pipeline';
import { groupBy } from '@kessai/rules';
import { counted, printable, signedYen } from '@kessai/statements';

const deltaLine = ({ id, delta }: { id: string; delta: string }): string =>
  `    ${printable(id)}  ${signedYen(delta)}`;

/** What else than a payment is revised: its figure, if it has one that matters. */
function otherLine(result: Result): string {
  const outcome = result.void
    ? 'void'
    : result.type === 'alert'
      ? result.message
      : 'value' in result
        ? `value ${result.value}`
        : 'shortfall' in result
          ? `shortfall ${result.shortfall}`
          : 'status' in result
            ? result.status
            : `revision ${result.revision}`;
  return printable(`    ${result.id}  ${outcome}`);
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`  ${heading}`, ...lines];
}

function describeRehearsal(service: string, { isDue, published, withheld, postedOn }: Rehearsal): string[] {
  const byKind = groupBy(published, ({ type }) => (type === 'payment' || type === 'alert' ? type : 'other'));
  const payments = published.filter((result) => result.type === 'payment');
  return [
    isDue
      ? `${service} would publish ${counted(published.length, 'revision')}.`
      : `${service} is up to date.`,
    ...section(`Payments, with the deltas to book on ${postedOn}`, payments.map(deltaLine)),
    ...section('Other results', (byKind.get('other') ?? []).map(otherLine)),
    ...section('Alerts', (byKind.get('alert') ?? []).map(otherLine)),
    ...section(
      'Payments that stay as they were published, with the deltas withheld',
      withheld.map(deltaLine),
    ),
  ];
}

export function describeUpgrade(service: string, outcome: Rehearsal | UpgradePlan | undefined): string {
  if (!outcome) return `${service} has no books here.`;
  const { isDue, from, frozenBefore } = outcome;
  const prepared = isDue
    ? 'is migrated, and corrects its books when it next runs'
    : 'is up to date, and was left as it is';
  return [
    ...('published' in outcome ? describeRehearsal(service, outcome) : [`${service} ${prepared}.`]),
    ...(from ? [`  Results are corrected from ${from}, as was asked.`] : []),
    ...(isDue && frozenBefore
      ? [`  The horizon has frozen the days before ${frozenBefore}, which are neither corrected nor listed.`]
      : []),
  ].join('\n');
}
