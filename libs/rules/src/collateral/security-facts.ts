import type { Input } from '@kessai/contracts';
import type { Instrument } from '../market/instrument';

export interface Issue {
  readonly instrument: Instrument;
  readonly events: readonly Input<'corporate-event'>[];
}

/** What is known of one security for one deposit day. The functions are asked only when the answer matters. */
export interface SecurityFacts {
  readonly security: string;
  readonly instrument: Instrument | undefined;
  readonly events: readonly Input<'corporate-event'>[];
  /** Of the price day. */
  readonly prices: readonly Input<'price'>[];
  /** The Exchange's own substitute price for the deposit day. */
  readonly directive: Input<'directive'> | undefined;
  /** The Exchange's own ratio, and JSCC's own substitute price, likewise. */
  readonly otherDirective?: (
    kind: 'substitute-ratio' | 'jscc-substitute-price',
  ) => Input<'directive'> | undefined;
  /** Of the half-year that ranks the exchanges on the price day. */
  readonly volumes: () => readonly Input<'trading-volume'>[];
  /** At least those of an issuer's securities that can take its bonds with them under Appendix 8. */
  readonly issuesOf: (issuer: string) => readonly Issue[];
}
