import {
  formatInstant,
  type Instant,
  type IsoDate,
  parseInstant,
  tokyoDate,
  tokyoTime,
} from '../calendar/dates';
import type { Knowledge, Rejection } from './knowledge';
import { termsOn, type Window } from './terms';

const WINDOWS = {
  'request-window': { rule: 'JSCC-FAIL 11', takes: 'Requests' },
  'withdrawal-window': { rule: 'JSCC-FAIL 13(2)', takes: 'Withdrawals' },
  'offer-window': { rule: 'JSCC-FAIL 15(1)(1)', takes: 'Offers' },
};

type WindowKind = keyof typeof WINDOWS;

/** The Tokyo day on which a request, withdrawal or offer was submitted. */
export function dayOf({ time }: { readonly time: string }): IsoDate {
  return tokyoDate(parseInstant(time));
}

function windowOn(kind: WindowKind, date: IsoDate, known: Knowledge): Window {
  const usual = termsOn(date)[kind];
  const directive = known.directive(kind, date);
  return { from: directive?.from ?? usual.from, to: directive?.to ?? usual.to };
}

export function offersCloseAt(date: IsoDate, known: Knowledge): Instant {
  return tokyoTime(date, windowOn('offer-window', date, known).to);
}

/** Buyers are designated when offers usually open, and never after the auction. */
export function reviewAt(date: IsoDate, auctionAt: Instant = Infinity): Instant {
  return Math.min(tokyoTime(date, termsOn(date)['offer-window'].from), auctionAt);
}

export function outsideWindow(
  kind: WindowKind,
  time: string,
  known: Knowledge,
): Rejection<'outside-window'> | undefined {
  const instant = parseInstant(time);
  const date = tokyoDate(instant);
  const { rule, takes } = WINDOWS[kind];
  const { from, to } = windowOn(kind, date, known);
  const accepted = `${takes} are taken from ${from} to ${to}, Tokyo time`;
  if (!known.calendar.isOpen(date)) {
    return { reason: 'outside-window', rule, message: `${date} is closed. ${accepted}, on business days.` };
  }
  if (instant >= tokyoTime(date, from) && instant <= tokyoTime(date, to)) return undefined;
  return { reason: 'outside-window', rule, message: `Its time is ${formatInstant(instant)}. ${accepted}.` };
}
