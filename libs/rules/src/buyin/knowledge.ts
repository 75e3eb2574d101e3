import type { DirectiveKind, Input, Side } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { Instant, IsoDate } from '../calendar/dates';
import type { CorporateEvent } from '../jscc/listed-days';
import type { Instrument } from '../market/instrument';

/** An obligation as it was last reported. */
export interface Fail {
  readonly obligationId: string;
  readonly participant: string;
  readonly side: Side;
  readonly settlementDate: IsoDate;
  readonly reportDate: IsoDate;
  readonly unsettled: string;
}

/** What was known of one security at one instant. A rule asks only for what it needs. */
export interface Knowledge {
  readonly security: string;
  readonly calendar: Calendar;
  readonly instrument: Instrument | undefined;
  events(): readonly CorporateEvent[];
  directive(kind: DirectiveKind, date: IsoDate): Input<'directive'> | undefined;
  /** The final quote or close of the exchange that ranks first. */
  finalPrice(date: IsoDate): Input<'price'> | undefined;
  isEtfSpecial(participant: string): boolean;
  /** The deliver obligations with something unsettled. */
  undelivered(): readonly Fail[];
  /** One participant's receive obligations with something unsettled. */
  unreceived(participant: string): readonly Fail[];
}

/** A decision is made on `known`. It is tried again on `hindsight`, only to learn whether to raise an alert. */
export interface Occasion {
  readonly at: Instant;
  readonly known: Knowledge;
  readonly hindsight: Knowledge;
}

export interface Rejection<Reason extends string> {
  readonly reason: Reason;
  readonly rule: string;
  /** What was wrong, and what would have been accepted. */
  readonly message: string;
}
