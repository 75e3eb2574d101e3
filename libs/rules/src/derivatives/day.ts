import { type Draft, joinKey } from '@kessai/contracts';
import { groupBy } from '../common/collections';
import { alert, OWN_CHECK } from '../common/drafts';
import { articleOf } from './articles';
import { closeOut } from './close-out';
import { type Contract, type Day, endsOn, isOption, type Option, stageOf } from './contract';
import { Dues } from './dues';
import { eventsOfType, type PositionEvent } from './events';
import type { Fill } from './fills';
import { settleFinally } from './final-settlement';
import type { Holding, OpenPosition } from './holding';
import { deliverBonds } from './jgb-delivery';
import { payMarks } from './mark';
import { exerciseOptions } from './option-day';
import { payPremiums } from './premium';
import { quotesOf, type Reference } from './quotes';
import { Series } from './series';
import { transfer } from './transfer';
import { deliverNewShares, marginsOf } from './when-issued';

/** A contract's open positions, as one day hands them to the next. */
export type Overnight = readonly [security: string, positions: readonly OpenPosition[]];

/** All that comes into a day for some contracts. An option on a JGB future must be among them with its future. */
export interface Arrivals {
  readonly overnight: readonly Overnight[];
  readonly fills: readonly Fill[];
  readonly events: readonly PositionEvent[];
}

export interface ClosedDay {
  readonly dues: Dues;
  readonly open: readonly (readonly [Contract, Overnight])[];
}

const holdsOptions = (series: Series): series is Series<Option> => isOption(series.contract);

function positions(series: Series, holdings: readonly Holding[]): void {
  const [{ contract, dues }, { security }, { date }] = [series, series.contract, series.day];
  const { rule, edition } = articleOf(contract, 'position');
  const hasExercises = isOption(contract);
  const marginOf = contract.kind === 'when-issued' ? marginsOf(series) : undefined;
  for (const holding of holdings) {
    const { participant, account } = holding;
    const id = joinKey(['position', date, participant, account, security]);
    const [long, short] = [`${holding.long}`, `${holding.short}`];
    const position: Draft<'position'> = {
      type: 'position',
      id,
      date,
      rule,
      edition,
      participant,
      account,
      security,
      long,
      short,
    };
    if (hasExercises) {
      position.exercised = `${holding.exercised}`;
      position.assigned = `${holding.assigned}`;
    } else if (marginOf) Object.assign(position, marginOf(holding));
    dues.results.push(position);
  }
}

/** The steps of one contract's day, in their order. Gives the trades that its exercises make in a future. */
function closeSeries(series: Series, fills: readonly Fill[], events: readonly PositionEvent[]): Fill[] {
  const { contract, day } = series;
  if (!holdsOptions(series) && stageOf(contract, day) === 'quotation-day') {
    settleFinally(series);
    return [];
  }
  transfer(series, eventsOfType(events, 'position-transfer'));
  for (const fill of fills) series.holdingOf(fill[1], fill[2]).add(fill);
  closeOut(series, eventsOfType(events, 'close-out'));
  const reported = series.holdings.filter(({ isActive, isOpen }) => isActive || isOpen);

  let futures: Fill[] = [];
  if (holdsOptions(series)) {
    payPremiums(series);
    futures = exerciseOptions(series, eventsOfType(events, 'exercise-notice'));
  } else payMarks(series);
  if (endsOn(contract, day)) {
    if (contract.kind === 'jgb-future') deliverBonds(series, eventsOfType(events, 'futures-tender'));
    if (contract.kind === 'when-issued') deliverNewShares(series);
  }
  positions(series, reported);
  return futures;
}

/** Only a day that the horizon has frozen can hand on positions whose contract is gone. */
function stranded(security: string, { date }: Day): Draft<'alert'> {
  const message =
    `Positions in ${security} were open on the day before ${date}, but its derivative has since been cancelled or made to ` +
    'end earlier, so they are left out. Send it again as it was.';
  return alert({ ...OWN_CHECK, code: 'unknown-contract', severity: 'error', date, security, message });
}

function overnightOf({ contract, day, holdings }: Series): ClosedDay['open'] {
  const open = endsOn(contract, day) ? [] : holdings.filter(({ isOpen }) => isOpen);
  if (open.length === 0) return [];
  const held = open.map(({ participant, account, long, short }): OpenPosition => [
    participant,
    account,
    `${long}`,
    `${short}`,
  ]);
  return [[contract, [contract.security, held]]];
}

/** Reads the reference data, and gives the costly rest as a function, for a caller that must first have it loaded. */
export function prepareDay(arrivals: Arrivals, day: Day, reference: Reference): () => ClosedDay {
  const dues = new Dues();
  const all = new Map<string, Series | undefined>();
  const open = (security: string): void => {
    if (all.has(security)) return;
    const contract = reference.contractOf(security);
    const isLive = contract && stageOf(contract, day) !== 'ended';
    all.set(
      security,
      isLive ? new Series(contract, day, quotesOf(contract, day, reference), reference, dues) : undefined,
    );
    if (isLive && contract.kind === 'jgb-future-option' && contract.underlying) open(contract.underlying);
  };
  for (const [security] of arrivals.overnight) open(security);
  for (const [security] of arrivals.fills) open(security);
  for (const { security } of arrivals.events) open(security);

  return () => {
    for (const [security, held] of arrivals.overnight) {
      const series = all.get(security);
      if (series) for (const position of held) series.holdingOf(position[0], position[1]).bringIn(position);
      else dues.results.push(stranded(security, day));
    }
    const [fills, events] = [
      groupBy(arrivals.fills, (fill) => fill[0]),
      groupBy(arrivals.events, (event) => event.security),
    ];
    const live = [...all.values()].filter((series) => series !== undefined);
    const close = (series: Series, more: readonly Fill[] = []): Fill[] => {
      const { security } = series.contract;
      return closeSeries(series, (fills.get(security) ?? []).concat(more), events.get(security) ?? []);
    };
    const exercised = groupBy(
      live.filter(holdsOptions).flatMap((series) => close(series)),
      (fill) => fill[0],
    );
    for (const series of live)
      if (!isOption(series.contract)) close(series, exercised.get(series.contract.security));
    return { dues, open: live.flatMap(overnightOf) };
  };
}
