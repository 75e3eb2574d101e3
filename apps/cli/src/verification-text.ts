import { counted, printable, signedYen, yen } from '@kessai/statements';
import { type Finding, FINDING_KINDS, type Verification } from '@kessai/pipeline';

export interface Verified extends Verification {
  readonly service: string;
  /** What a repair has just published. */
  readonly repaired: readonly Finding[];
}

const FINDINGS_SHOWN = 20;

const REPAIR = 'kessai verify --repair publishes them.';

const ADVICE: Record<Finding['kind'], string> = {
  lost: `They never reached Kafka. ${REPAIR}`,
  uncommitted: `They are in the outbox, or only in a transaction that was not committed. ${REPAIR}`,
  doubled:
    'They are not offset: a ledger that is unique by id and revision has dropped them. Check that yours is.',
  conflicting:
    'Their figures do not follow from the other revisions. Hold the ledger against kessai explain.',
  unknown: 'This database did not make them. Check that no other database publishes on these topics.',
  unclaimed:
    'They are in the ledger, and no rule states them. Once every input has been sent again, kessai verify --repair voids them.',
};

export function isSound({ findings, held }: Verification): boolean {
  return findings.length + held.length === 0;
}

/** The total takes no account of signs, so that faults cannot hide one another. */
function listed(heading: string, findings: readonly Finding[], advice: string): string[] {
  if (findings.length === 0) return [];
  const revisions = findings.reduce((count, finding) => count + finding.revisions.length, 0);
  const total = findings.reduce((sum, finding) => sum + BigInt(finding.yen?.replace('-', '') ?? 0), 0n);
  const shown = findings
    .toSorted((first, second) => Number(first.yen === null) - Number(second.yen === null))
    .slice(0, FINDINGS_SHOWN);
  return [
    `  ${heading}: ${counted(revisions, 'revision')}, ${yen(String(total))}. ${advice}`,
    ...shown.map((finding) => {
      const effect = finding.yen === null ? '' : `  ${signedYen(finding.yen)}`;
      return `    ${finding.id}  revision ${finding.revisions.join(', ')}${effect}`;
    }),
    ...(findings.length > shown.length
      ? [`    and ${findings.length - shown.length} more, which --json lists`]
      : []),
  ];
}

export function describeVerification(verified: Verified): string {
  const { service, results, records, findings, repaired, unchecked, cut, held } = verified;
  const lines = [
    `${service}: ${counted(results, 'result')} in the database, ${counted(records, 'record')} on Kafka`,
    ...listed('repaired', repaired, 'They have now been published.'),
    ...FINDING_KINDS.flatMap((kind) =>
      listed(
        kind,
        findings.filter((finding) => finding.kind === kind),
        ADVICE[kind],
      ),
    ),
    ...held.map((cause) => `  held up: ${cause} Nothing is repaired meanwhile.`),
    ...(isSound(verified) ? ['  Nothing is lost, doubled or uncommitted.'] : []),
    ...(unchecked > 0
      ? [
          `  Not checked: the revisions of ${counted(unchecked, 'result')} that retention or compaction may have removed.`,
        ]
      : []),
    ...(cut > 0
      ? [`  Not checked: ${counted(cut, 'result')} that the horizon has cut from the database.`]
      : []),
  ];
  return lines.map(printable).join('\n');
}
