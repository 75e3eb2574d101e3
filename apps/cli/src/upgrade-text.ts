import type { Result } from '@kessai/contracts';
import type { Rehearsal } from '@kessai/pipeline';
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

export function describeRehearsal(service: string, { isDue, published, withheld }: Rehearsal): string {
  const byKind = groupBy(published, ({ type }) => (type === 'payment' || type === 'alert' ? type : 'other'));
  const payments = published.filter((result) => result.type === 'payment');
  return [
    isDue
      ? `${service} would publish ${counted(published.length, 'revision')}.`
      : `${service} is up to date.`,
    ...section('Payments, with the deltas to book', payments.map(deltaLine)),
    ...section('Other results', (byKind.get('other') ?? []).map(otherLine)),
    ...section('Alerts', (byKind.get('alert') ?? []).map(otherLine)),
    ...section(
      'Payments that stay as they were published, with the deltas withheld',
      withheld.map(deltaLine),
    ),
  ].join('\n');
}
