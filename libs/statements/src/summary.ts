import type { PaymentKind } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import { NO_CAVEATS, ONLY_PART } from './digest/caveats';
import type { Digest } from './digest/digest';
import { alertGroups, claimsToMake, nettingOf, openFails, requestsOf } from './digest/outcomes';
import { totalOf } from './digest/tally';
import { membershipRows } from './membership-summary';
import { positionRows } from './positions-summary';
import { counted, forTerminal, moment, printable, titled, words, yen } from './text';

const WIDTH = 100;
const LABEL_WIDTH = 12;
const FIGURE_WIDTH = 54;
const MOST_ALERT_CODES = 4;
const MOST_WARNINGS = 3;
const MOST_MESSAGE_CHARACTERS = 190;

type Row = readonly [text: string, amount?: bigint];

function wrapped(mark: string, text: string): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - 5}}(?=\\s|$)|\\S+`, 'gu');
  return (printable(text).match(line) ?? []).map((part, index) => `  ${index === 0 ? mark : ' '} ${part}`);
}

/** What is wrong, without the remedy, which the report has. */
function firstSentence(message: string): string {
  const [sentence = ''] = message.split(/(?<=\.) (?=[A-Z])/);
  return sentence.length > MOST_MESSAGE_CHARACTERS
    ? `${sentence.slice(0, MOST_MESSAGE_CHARACTERS)}…`
    : sentence;
}

function actions(digest: Digest): string[] {
  const groups = alertGroups(digest);
  const unshown = groups
    .slice(MOST_ALERT_CODES)
    .map(({ code, alerts }) => `${words(code)} (${grouped(alerts.count)})`);
  const refused = digest.refusals.count;
  const fails = openFails(digest);
  const claims = claimsToMake(digest);
  const [claim] = claims.items;
  const { isPartial, warnings } = digest.options.caveats ?? NO_CAVEATS;
  const unshownWarnings = warnings.count - MOST_WARNINGS;
  return [
    ...(isPartial ? wrapped('!', `This folder ${ONLY_PART}`) : []),
    ...(refused > 0
      ? wrapped('!', `${counted(refused, 'input')} refused, and left out of every figure.`)
      : []),
    ...warnings.items
      .slice(0, MOST_WARNINGS)
      .flatMap(({ code, message }) => wrapped('!', `${titled(code)}: ${message}`)),
    ...(unshownWarnings > 0
      ? wrapped('!', `And ${counted(unshownWarnings, 'more warning')} of the files: see the report.`)
      : []),
    ...groups.slice(0, MOST_ALERT_CODES).flatMap(({ code, severity, alerts }) => {
      const heading = titled(code) + (alerts.count > 1 ? ` (${grouped(alerts.count)}), the latest` : '');
      return wrapped(
        severity === 'error' ? '!' : '-',
        `${heading}: ${firstSentence(alerts.items[0]?.message ?? '')}`,
      );
    }),
    ...(unshown.length > 0 ? wrapped('-', `Also: ${unshown.join(', ')}.`) : []),
    ...(fails ? wrapped('-', fails) : []),
    ...(claim
      ? wrapped(
          '-',
          `${claim.payee} has until ${claim.claimBy} to claim ${yen(claim.amount)} of fails charges from ${claim.payer}.` +
            (claims.count > 1 ? ` That is one of ${grouped(claims.count)} claims to make.` : ''),
        )
      : []),
  ];
}

const when = (applies: boolean, ...rows: Row[]): Row[] => (applies ? rows : []);

function clearing({ nets: { date, day }, limits, hasNetsAhead }: Digest): Row[] {
  const { deliver, receive } = day.deliveries;
  const [lowest] = limits.day.items;
  return [
    ...when(
      date !== '',
      [`${hasNetsAhead ? 'Next' : 'Last'} settlement day: ${date}`],
      ['Cash to pay', day.toPay.amount],
      ['Cash to receive', day.toReceive.amount],
      [
        `${counted(deliver.count, 'net delivery', 'net deliveries')} and ${counted(receive.count, 'net receipt')}`,
      ],
    ),
    ...when(day.incomplete > 0, [
      `${counted(day.incomplete, 'amount is', 'amounts are')} incomplete, and may change`,
    ]),
    ...(lowest ? [[`Lowest DVP limit on ${limits.date}`, BigInt(lowest.available)] as const] : []),
  ];
}

function outcomes(digest: Digest): Record<string, Row[]> {
  const paid = (text: string, ...kinds: PaymentKind[]): Row[] => {
    const amount = totalOf(kinds.map((kind) => digest.money.byKind.get(kind)));
    return amount === 0n ? [] : [[text, amount]];
  };
  const { auctions, requests, substitutePrices, netting } = digest;
  const { date, day: cover } = digest.cover;
  const [face, funds] = [nettingOf(digest, 'face'), nettingOf(digest, 'amount')];
  const instructions = [...netting.values()].reduce((count, netted) => count + netted.face.net.count, 0);
  return {
    ...(digest.hasClearing && { Clearing: clearing(digest) }),
    ...(!digest.positions.isEmpty && { Positions: positionRows(digest.positions) }),
    Fails: [
      ...paid('Delay compensation charged', 'delay-compensation'),
      ...paid('Delay compensation paid out', 'delay-compensation-payout'),
      ...paid('Delay penalties', 'delay-penalty', 'special-delay-penalty'),
      ...paid('Price marks and accruals, both ways', 'fail-mark', 'fail-accrual-adjustment'),
      ...paid(
        'Coupons and rights, both ways',
        'coupon-equivalent',
        'coupon-equivalent-payout',
        'residual-shares',
      ),
    ],
    'Buy-in': [
      ...when(requests.size > 0, [`${requestsOf(digest)}, ${counted(auctions.count, 'auction')}`]),
      ...paid('Paid to sellers', 'buyin-sale-proceeds'),
      ...paid('Price differences of failing deliverers', 'buyin-price-difference'),
    ],
    Collateral: [
      ...when(substitutePrices > 0, [counted(substitutePrices, 'substitute price')]),
      ...when(
        cover.required.count > 0,
        [`Deposited on ${date}`, cover.deposited.amount],
        [
          `Short in ${grouped(cover.short.count)} of ${counted(cover.required.count, 'account')}`,
          cover.short.amount,
        ],
      ),
    ],
    JGBs: [
      ...when(
        instructions > 0,
        [`Face to move, in ${counted(instructions, 'instruction')}`, face.net],
        ['Face that netting saved', face.gross - face.net],
        ['Funds that netting saved', funds.gross - funds.net],
      ),
      ...paid('Fails charges', 'jgb-fails-charge'),
      ...paid('Coupons and redemptions on fails', 'jgb-coupon-equivalent', 'jgb-redemption-equivalent'),
    ],
    ...(!digest.membership.isEmpty && { Membership: membershipRows(digest) }),
  };
}

function laidOut([text, amount]: Row): string {
  return amount === undefined ? text : `${text} ${yen(amount).padStart(FIGURE_WIDTH - text.length)}`;
}

/** One screen for a settlement officer. */
export function summaryOf(digest: Digest): string {
  const { clock = 0 } = digest.options;
  const needed = actions(digest);
  const { corrections } = digest.money;
  return forTerminal([
    '',
    ...(needed.length > 0 ? ['Needs action', ...needed] : ['Nothing needs action.']),
    '',
    ...Object.entries(outcomes(digest)).flatMap(([service, rows]) =>
      (rows.length > 0 ? rows.map(laidOut) : ['No results']).map(
        (row, index) => (index === 0 ? service : '').padEnd(LABEL_WIDTH) + row,
      ),
    ),
    '',
    (clock > 0
      ? `The clock stands at ${moment(clock)}, Tokyo time.`
      : 'The clock has not moved, since no input reports on a day. Give --until to move it.') +
      (corrections > 0 ? ` Corrections changed ${counted(corrections, 'amount')}.` : ''),
  ]);
}
