import type { Input, Qualification } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import type { Citation } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';

/** All that is known of one participant's default. */
export interface Default {
  readonly defaulter: string;
  readonly losses: readonly Input<'default-loss'>[];
  readonly resources: readonly Input<'default-resource'>[];
  readonly shares: readonly Input<'default-share'>[];
  readonly recoveries: readonly Input<'default-recovery'>[];
}

export const cite = (article: string): Citation => ({
  rule: `JSCC-BR ${article}`,
  edition: BUSINESS_RULES_EDITION,
});

/** The day of the earliest loss, if there is one. */
export function defaultDayOf(losses: Default['losses']): IsoDate | undefined {
  return losses.map(({ date }) => date).sort(compareText)[0];
}

/** Art. 79(1): those that bear a qualification's charge, in order of name. The defaulter is never among them. */
export function survivorsOf({ defaulter, shares }: Default, qualification: Qualification): Default['shares'] {
  return shares
    .filter(
      (share) => share.qualification === qualification && share.member !== defaulter && share.weight !== '0',
    )
    .sort((first, second) => compareText(first.member, second.member));
}

/** The qualifications share resources, so one estimate leaves every figure open. */
export function isProvisional({ losses }: Default): boolean {
  return losses.some(({ provisional }) => provisional);
}
