import type { Input } from '@kessai/contracts';
import { compareText } from '@kessai/rules';
import { Episode, EPISODE_DAYS } from './episode';
import { TRADE_DEFAULTS } from './jgb';
import { memberDefault } from './membership';
import { positions } from './positions';
import { INSTRUMENT_DEFAULTS } from './reference';
import { clearing } from './trades';
import { LEAD_IN_DAYS, type World } from './world';

const LONGEST_STORY_DAYS = 10;

/** A convertible fails across its coupon, and one day's charges are waived. */
function convertible(episode: Episode): void {
  const security = episode.name('CB');
  const couponDates = [episode.date(episode.random.between(3, 5)).slice(5)];
  const terms = { couponRate: '1.5', couponDates, maturityDate: '2060-03-31' };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'convertible-bond', ...terms });
  episode.fail(security, 100_000n, 6, 10_800n);
  episode.say(2, '10:00', { type: 'waiver', ref: `${security}-D`, date: episode.date(1), reason: 'Outage' });
}

/** A stock fails across a record date, against a slip, and on a day when it must not. */
function recordDate(episode: Episode): void {
  const { deliverer, receiver, random } = episode;
  const security = episode.name('RD');
  const allotment = { allotmentRatio: '0.15', purchaseDate: episode.date(5), purchasePrice: '812' };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'stock' });
  episode.say(0, '07:00', {
    type: 'corporate-event',
    security,
    kind: 'record-date',
    date: episode.date(3),
    ...allotment,
  });
  episode.say(0, '07:00', { type: 'directive', kind: 'no-fail', date: episode.date(2), security });
  episode.fail(security, 100n, 5, 90_000n);
  const returned = random.oneIn(2) ? {} : { returnedDate: episode.date(random.between(1, 4)) };
  const slip = { slipId: episode.name('SLIP'), security, deliverer, receiver, quantity: '300' };
  episode.say(1, '11:00', { type: 'delivery-slip', ...slip, issueDate: episode.date(0), ...returned });
}

/** A buy-in is put off, finds too few sellers and is withdrawn. Some requests and offers are refused. */
function thinBuyin(episode: Episode): void {
  const { world, random } = episode;
  const security = episode.name('BI');
  const submission = { participant: episode.receiver, security };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'stock' });
  episode.fail(security, 100n, 6, 120_000n);
  for (const day of [0, 1]) {
    const requestId = `${security}-Q${day}`;
    episode.say(day, '14:00', { type: 'buyin-request', requestId, ...submission, quantity: '1000' });
  }
  const onAuctionDay = { type: 'directive', date: episode.date(3), security } as const;
  episode.say(3, '09:00', {
    ...onAuctionDay,
    kind: random.oneIn(4) ? 'no-buyin' : 'draw-seed',
    seed: security,
  });
  episode.say(3, '09:00', { ...onAuctionDay, kind: 'offer-band', percent: '5' });
  for (const [index, price] of ['1210', '1210', '1230', '1300'].entries()) {
    const offer = { security, participant: random.pick(world.participants), price, account: 'own' } as const;
    const quantity = String(random.lots(1, 2, 100n));
    episode.say(3, '15:45', { type: 'buyin-offer', offerId: `${security}-O${index}`, ...offer, quantity });
  }
  for (const day of [2, random.between(4, 5)]) {
    const withdrawal = { withdrawalId: `${security}-W${day}`, requestDate: episode.date(1) };
    episode.say(day, '10:00', { type: 'buyin-withdrawal', ...withdrawal, ...submission });
  }
}

/** Two bond trades offset each other, a notice lists them, and one fails across a coupon. */
function bondFail(episode: Episode): void {
  const { deliverer, receiver, random } = episode;
  const security = episode.name('GF');
  const terms = { couponRate: '1.2', couponDates: [episode.date(3).slice(5)], maturityDate: '2060-03-20' };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'government-bond', ...terms });
  const settlementDate = episode.date(1);
  const trade = {
    ...TRADE_DEFAULTS,
    security,
    face: '3000000000',
    tradeDate: episode.date(0),
    settlementDate,
  };
  const [out, back] = [`${security}-OUT`, `${security}-BACK`];
  episode.say(0, '11:00', { ...trade, tradeId: out, deliverer, receiver, amount: '3001000000' });
  episode.say(0, '11:30', {
    ...trade,
    tradeId: back,
    deliverer: receiver,
    receiver: deliverer,
    amount: '3000000000',
  });
  const nettings = [{ security, tradeIds: [out, back], face: '0', amount: '1000000' }];
  episode.say(0, '17:00', { type: 'jgb-notice', from: deliverer, to: receiver, settlementDate, nettings });
  const report = (day: number, tradeId: string, unsettled: string): void =>
    episode.say(day, '14:30', { type: 'jgb-status', tradeId, date: episode.date(day), unsettled });
  report(1, back, '0');
  report(1, out, '3000000000');
  report(2, out, '1000000000');
  report(random.between(3, 4), out, '0');
  if (random.oneIn(2))
    episode.say(3, '10:00', { type: 'waiver', ref: out, date: settlementDate, reason: 'Agreed' });
}

/** A deposit is repriced by directive, then excluded, and leaves its account short until it is closed. */
function shortfall(episode: Episode): void {
  const security = episode.name('EX');
  const account = { participant: episode.deliverer, purpose: 'when-issued-margin' } as const;
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'stock' });
  for (const day of [0, 1, 2]) {
    const value = String(episode.random.lots(900, 1_100));
    episode.say(day, '15:31', {
      type: 'price',
      security,
      date: episode.date(day),
      kind: 'close',
      exchange: 'tokyo',
      value,
    });
  }
  episode.say(1, '18:00', {
    type: 'directive',
    kind: 'substitute-price',
    date: episode.date(3),
    security,
    value: '400',
  });
  episode.say(3, '18:00', {
    type: 'corporate-event',
    security,
    kind: 'delisting-criteria',
    date: episode.date(3),
  });
  for (const [day, quantity, amount] of [
    [2, '1000', '600000'],
    [8, '0', '0'],
  ] as const) {
    episode.say(day - 1, '08:00', {
      type: 'collateral-holding',
      ...account,
      security,
      date: episode.date(day),
      quantity,
    });
    episode.say(day - 1, '08:00', {
      type: 'collateral-requirement',
      ...account,
      date: episode.date(day),
      amount,
    });
  }
}

const STORIES = [convertible, recordDate, thinBuyin, bondFail, shortfall, memberDefault, clearing, positions];

/** A day's share of the events that are too rare for a benchmark and too tricky to leave out of a test. */
export function incidents(world: World, day: number): Input[] {
  const messages: Input[] = [];
  if (day === -LEAD_IN_DAYS && world.closedDay !== undefined) {
    messages.push({ type: 'calendar-day', date: world.closedDay, open: false, time: world.at(day, '07:00') });
  }
  for (let start = Math.max(0, day - LONGEST_STORY_DAYS); start <= day; start += 1) {
    if (start % EPISODE_DAYS !== 0) continue;
    const episode = new Episode(world, start);
    for (const story of STORIES) story(episode);
    messages.push(...episode.messages.filter(({ time }) => time?.startsWith(world.dateOf(day))));
  }
  return messages.sort((first, second) => compareText(first.time ?? '', second.time ?? ''));
}
