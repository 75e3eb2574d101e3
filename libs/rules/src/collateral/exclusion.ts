import type { Input, InstrumentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import { type Instrument, isBond } from '../market/instrument';
import type { Issue, SecurityFacts } from './security-facts';

/** An event that puts a security out from the next business day. */
export interface Exclusion {
  readonly reason: 'delisting-criteria' | 'acceleration';
  readonly date: IsoDate;
  /** The security that it befell: this one, or a share of the same issuer. */
  readonly security: string;
}

/** Appendix 8's "stock", less the trusts and receipts whose issuer's bonds it spares. */
const REACHING_BONDS: readonly InstrumentKind[] = [
  'stock',
  'preferred-equity',
  'investment-security',
  'foreign-investment-security',
];

const CORPORATE_BONDS: readonly InstrumentKind[] = [
  'corporate-bond',
  'convertible-bond',
  'exchangeable-bond',
];

export function reachesIssuersBonds(kind: InstrumentKind): boolean {
  return REACHING_BONDS.includes(kind);
}

export function canExclude(kind: Input<'corporate-event'>['kind']): boolean {
  return kind === 'delisting-criteria' || kind === 'acceleration';
}

/** Appendix 8, but for its items (1) to (3). */
function delistings({ events }: Issue): Exclusion[] {
  return events
    .filter(({ kind, exempt }) => kind === 'delisting-criteria' && !exempt)
    .map(({ date, security }) => ({ reason: 'delisting-criteria', date, security }));
}

/** Appendix 8: corporate bonds go with their issuer's stock. */
function issuersDelistings({ kind, issuer }: Instrument, facts: SecurityFacts): Exclusion[] {
  if (issuer === undefined || !CORPORATE_BONDS.includes(kind)) return [];
  return facts
    .issuesOf(issuer)
    .filter(({ instrument }) => instrument.issuer === issuer && reachesIssuersBonds(instrument.kind))
    .flatMap(delistings);
}

/** Appendix 9. */
function accelerations({ instrument, events }: Issue): Exclusion[] {
  return events
    .filter(({ kind }) => kind === 'acceleration' && isBond(instrument.kind))
    .map(({ date, security }) => ({ reason: 'acceleration', date, security }));
}

/** Every exclusion known, past or to come: those of Appendix 8, then those of Appendix 9. */
export function exclusionsOf(instrument: Instrument, facts: SecurityFacts): Exclusion[] {
  const issue = { instrument, events: facts.events };
  return [...delistings(issue), ...issuersDelistings(instrument, facts), ...accelerations(issue)];
}

export function firstExclusion(facts: SecurityFacts): Exclusion | undefined {
  if (!facts.instrument) return undefined;
  return exclusionsOf(facts.instrument, facts).sort((first, second) =>
    compareText(first.date, second.date),
  )[0];
}

export function articleOf({ reason }: Exclusion): string {
  return reason === 'acceleration' ? 'Appendix 9' : 'Appendix 8';
}

/** What happened, as it bears on the security `excluded`. */
export function describeExclusion({ reason, date, security }: Exclusion, excluded: string): string {
  if (reason === 'acceleration') return `its issuer lost the benefit of the term on ${date}`;
  return `${security === excluded ? 'it' : `its issuer's ${security}`} met the delisting criteria on ${date}`;
}
