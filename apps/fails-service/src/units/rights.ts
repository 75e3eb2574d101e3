import { defineBoard, defineUnit, post, type Posting, readSecurityDays } from '@kessai/engine';
import { fails, type IsoDate, resultsDueAt } from '@kessai/rules';
import { toStatements } from './statement';

const claims = defineBoard<fails.Claim, [security: string, date: IsoDate]>('rights-claims');

/** A security's fails on a day on which rights attach: the notices, and in time the residual shares. */
export const rights = defineUnit<[security: string]>({
  name: 'rights',
  opensAt: resultsDueAt,
  evaluate(desk, date, security) {
    const { instrument, ...days } = readSecurityDays(desk, security, date);
    const notices = fails.rightsNotices(date, security, desk.notes(claims, security, date), days);
    // Each of these fails has reported an unknown instrument already.
    const residuals = instrument
      ? fails.residualShares(date, notices, { instrument, ...days }, (instant) => desk.hasReached(instant))
      : [];
    return {
      results: [...notices, ...residuals],
      ...post(toStatements(residuals.filter((result) => result.type === 'payment'))),
    };
  },
});

export function toRights(date: IsoDate, security: string, claim: fails.Claim): Posting {
  return { note: claims.note([security, date], claim), reader: rights.on(date, security) };
}
