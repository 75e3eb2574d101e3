import type { Draft, Qualification } from '@kessai/contracts';
import { daysBetween, type IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import { alert, OWN_CHECK } from '../common/drafts';
import { decimal, grouped, sum } from '../money/decimal';
import { type Default, survivorsOf } from './default';
import { staysWithItsQualification } from './waterfall';

interface Doubt {
  readonly code: string;
  readonly ref?: string;
  readonly message: string;
}

/** Less than this is more likely in millions than true. */
const LEAST_PLAUSIBLE_YEN = 100_000;

/** One default's losses share its day, or nearly. */
const MOST_DAYS_BETWEEN_LOSSES = 31;

const asAlert = (participant: string, date: IsoDate, doubt: Doubt): Draft<'alert'> =>
  alert({ ...OWN_CHECK, ...doubt, severity: 'warning', date, participant });

function smallAmounts({ defaulter, losses, resources, recoveries }: Default): Doubt[] {
  const amounts = [
    ...losses.map(({ type, qualification, amount }) => ({ type, ref: qualification, amount })),
    ...resources.map(({ type, source, qualification, amount }) => ({
      type,
      ref: qualification ? `${source} for ${qualification}` : source,
      amount,
    })),
    ...recoveries.map(({ type, recoveryId, amount }) => ({ type, ref: `recovery ${recoveryId}`, amount })),
  ];
  return amounts
    .filter(({ amount }) => amount !== '0' && decimal(amount).lt(LEAST_PLAUSIBLE_YEN))
    .map(({ type, ref, amount }) => ({
      code: 'implausible-amount',
      ref,
      message: `The ${type} of ${defaulter} (${ref}) is only ¥${grouped(amount)}, and counts as it is. If that is in thousands or millions, send it again in yen.`,
    }));
}

function strayDates({ defaulter, losses, recoveries }: Default, day: IsoDate): Doubt[] {
  const code = 'implausible-date';
  return [
    ...losses
      .filter(({ date }) => daysBetween(day, date) > MOST_DAYS_BETWEEN_LOSSES)
      .map(({ qualification, date }) => ({
        code,
        ref: qualification,
        message: `${defaulter}'s loss in ${qualification} is dated ${date}, but is covered and charged with its first, of ${day}. Send each default-loss with the day of the default.`,
      })),
    ...recoveries
      .filter(({ date }) => date < day)
      .map(({ recoveryId, date }) => ({
        code,
        ref: `recovery ${recoveryId}`,
        message: `The recovery ${recoveryId} is returned on ${date}, before ${defaulter}'s default of ${day}. Send the default-recovery or the default-loss again, with the right date.`,
      })),
  ];
}

/** The defaulter's own deposits for a qualification with no loss are not among these: they pass to the others. */
function idleFacts({ defaulter, losses, resources, shares }: Default): Doubt[] {
  const lacksLoss = (qualification: Qualification | undefined): qualification is Qualification =>
    qualification !== undefined && !losses.some((loss) => loss.qualification === qualification);
  const idle = [...shares, ...resources.filter(({ source }) => staysWithItsQualification(source))];
  return [...new Set(idle.map(({ qualification }) => qualification).filter(lacksLoss))].map(
    (qualification) => {
      const names = idle
        .filter((fact) => fact.qualification === qualification)
        .map((fact) => (fact.type === 'default-share' ? 'weights' : fact.source));
      return {
        code: 'missing-loss',
        ref: qualification,
        message: `${defaulter} has no loss in ${qualification}, so what was sent for that is not used: ${[...new Set(names)].join(', ')}. Send its default-loss, of 0 if there is none, or correct the qualification.`,
      };
    },
  );
}

function doubtfulMembers(
  facts: Default,
  day: IsoDate,
  dayOfDefault: (member: string) => IsoDate | undefined,
): Doubt[] {
  const { defaulter, losses, shares } = facts;
  const members = losses.flatMap(({ qualification }) =>
    survivorsOf(facts, qualification).map(({ member }) => member),
  );
  return [
    ...shares
      .filter(({ member, weight }) => member === defaulter && weight !== '0')
      .map(({ qualification }) => ({
        code: 'defaulter-as-member',
        ref: qualification,
        message: `${defaulter} has a share of its own default in ${qualification}, which is left out: the others bear it all. Cancel that default-share.`,
      })),
    ...[...new Set(members)].flatMap((member) => {
      const own = dayOfDefault(member);
      if (own === undefined || own > day) return [];
      const message = `${member} has a share of ${defaulter}'s default of ${day}, but defaulted itself on ${own}. Cancel its default-share or, if it is charged and does not pay, send that as the share's unpaid.`;
      return { code: 'member-in-default', ref: member, message };
    }),
  ];
}

/** 50% is read as 0.5, and would bear a sixtieth of what a bare 30 does. Percentages that make a hundred are sound. */
function mixedWeights(facts: Default): Doubt[] {
  return facts.losses.flatMap(({ qualification }) => {
    const weights = survivorsOf(facts, qualification).map(({ weight }) => decimal(weight));
    const [fraction, whole] = [
      weights.find((weight) => weight.lt(1)),
      weights.find((weight) => weight.gt(1)),
    ];
    if (!fraction || !whole || sum(weights).eq(100)) return [];
    const message = `The shares of ${facts.defaulter}'s default in ${qualification} have weights of both ${grouped(fraction)} and ${grouped(whole)}, which count as they are. If one is a fraction and the other a percentage, send all in one unit.`;
    return { code: 'mixed-weights', ref: qualification, message };
  });
}

function noResources({ defaulter, losses, resources }: Default): Doubt[] {
  if (resources.length > 0 || losses.every(({ amount }) => amount === '0')) return [];
  const message = `Nothing covers ${defaulter}'s loss, so all of it falls on the survivors. Send a default-resource for each of its deposits and for JSCC's reserve, of 0 if there is none.`;
  return [{ code: 'missing-resources', message }];
}

/** Facts of a default that are missing, of no use, or probably not as their sender meant them. */
export function defaultDoubts(
  facts: Default,
  day: IsoDate,
  dayOfDefault: (member: string) => IsoDate | undefined,
): Draft<'alert'>[] {
  return [
    ...noResources(facts),
    ...smallAmounts(facts),
    ...strayDates(facts, day),
    ...idleFacts(facts),
    ...mixedWeights(facts),
    ...doubtfulMembers(facts, day, dayOfDefault),
  ].map((doubt) => asAlert(facts.defaulter, day, doubt));
}

/** Facts about a participant that has no loss, as a mistyped code gives. Only a recovery has a date for the alert. */
export function withoutLoss(
  { defaulter, resources, shares, recoveries }: Default,
  undated: IsoDate,
): Draft<'alert'>[] {
  const types = new Set([...resources, ...shares, ...recoveries].map(({ type }) => type));
  if (types.size === 0) return [];
  const [date = undated] = recoveries.map((recovery) => recovery.date).sort(compareText);
  const message = `${defaulter} has no default-loss, so what was sent for it is not used: ${[...types].join(', ')}. Send its loss or, if the code is mistyped, cancel those and send them under the defaulter's.`;
  return [asAlert(defaulter, date, { code: 'missing-loss', message })];
}
