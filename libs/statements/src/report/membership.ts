import { type Firm, JSCC } from '@kessai/contracts';
import { membership as rules } from '@kessai/rules';
import type { Membership, Standing, Waterfall } from '../digest/membership';
import { type Bearer, stepsOf } from '../explain/waterfall';
import { capitalised, words, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import {
  badge,
  bar,
  cutNote,
  figures,
  key,
  note,
  opening,
  section,
  share,
  sheetOf,
  table,
  worked,
} from './parts';

const THE_REST = 'All are in membership-results.jsonl.';

const BEARERS: Readonly<Record<Bearer, string>> = {
  defaulter: 'The defaulter',
  others: 'Third parties',
  jscc: 'JSCC',
  survivors: 'The survivors',
};

const FIRM_NAMES: Readonly<Record<Firm, string>> = {
  'securities-firm': 'Securities firm',
  'bank-international': 'International bank',
  'bank-domestic': 'Domestic bank',
  insurer: 'Insurer',
  'securities-finance': 'Securities finance',
};

/** In percent of the loss, so that a small layer can still be seen. */
const THINNEST_BAR = 0.4;

function waterfallOf(waterfall: Waterfall): Markup {
  const { participant, qualification, date, loss, provisional, members } = waterfall;
  const rows = stepsOf(waterfall).map(({ name, bearer, article, amount, before, formula }): Content[] => {
    const width = Math.max(THINNEST_BAR, share(amount, loss));
    return [
      name,
      article,
      bar([Math.min(share(before, loss), 100 - width), 'gap'], [width, `by-${bearer}`]),
      worked(amount, `${name}, Art. ${article}: ${yen(amount)}`, `${capitalised(formula)}.`),
      yen(bearer === 'survivors' && members === 0 ? amount : BigInt(loss) - before - amount),
    ];
  });
  const whole = [
    'Loss',
    '',
    bar([loss === '0' ? 0 : 100, 'unfilled']),
    opening(yen(loss), sheetOf(waterfall)),
    yen(loss),
  ];
  return markup`<div class="waterfall">
    <h3>${participant}, ${words(qualification)} clearing, ${date} ${provisional && badge('Provisional', 'warning')}</h3>
    ${table(['Layer', 'Article', 'Part of the loss', figures('Amount'), figures('Still to cover')], [whole, ...rows])}</div>`;
}

function paymentsTable({ payments }: Membership): Content {
  const rows = payments.items.map((payment) => {
    const isCharge = payment.payee === JSCC;
    const amount = opening(yen(payment.amount), sheetOf(payment), isCharge ? 'amount loss' : 'amount');
    return [
      isCharge ? payment.payer : payment.payee,
      payment.date,
      payment.ref,
      isCharge && amount,
      !isCharge && amount,
    ];
  });
  const columns = ['Participant', 'Date', 'Default or recovery', figures('Charged'), figures('Refunded')];
  return (
    rows.length > 0 &&
    markup`<h3>Special clearing charges and refunds</h3><div class="long">${table(columns, rows)}</div>
      ${cutNote(payments, 'first', 'All are in payments.csv.')}`
  );
}

function defaults(membership: Membership): Content {
  const { waterfalls } = membership;
  const keys = Object.entries(BEARERS).map(([bearer, name]) => key(name, `by-${bearer}`));
  return [
    waterfalls.count > 0 && note('Who bears a default, under the rules of 2011: ', keys),
    waterfalls.items.map(waterfallOf),
    cutNote(waterfalls, 'latest', THE_REST),
    paymentsTable(membership),
  ];
}

function standingRow(standing: Standing): Content[] {
  const { participant, firm, agent, date, tests, meetsEntry, grounds, complete } = standing;
  const figureOf = (measure: rules.Test['measure']): Content => {
    const own = tests.filter((test) => test.measure === measure);
    const [{ figure = undefined } = {}] = own;
    if (figure === undefined) return '';
    const look = own.every(({ passed }) => passed) ? 'amount' : 'amount loss';
    return opening(figure === null ? 'Missing' : rules.showFigure(measure, figure), sheetOf(standing), look);
  };
  return [
    participant,
    `${FIRM_NAMES[firm]}${agent ? ', agent' : ''}`,
    date,
    ...(['capital', 'netAssets', 'ratio', 'consolidatedRatio'] as const).map(figureOf),
    meetsEntry ? badge('Met', 'good') : badge('Not met', 'warning'),
    grounds.length > 0
      ? grounds.map((ground) => markup`${badge(ground, 'error')} `)
      : complete
        ? 'None'
        : 'Unknown',
  ];
}

function standingsTable({ standings }: Membership): Content {
  const [first] = standings;
  if (!first) return false;
  const measures = ['Capital', 'Net assets', 'Ratio', 'Consolidated'].map(figures);
  const columns = ['Participant', 'Firm', 'Reported', ...measures, 'Entry', 'Grounds of suspension'];
  return markup`<h3>Standing, by each participant's latest report</h3>
    <div class="long standings">${table(columns, standings.map(standingRow))}</div>${note(first.caveat)}`;
}

export function membershipSection(membership: Membership): Markup {
  return section('membership', 'Membership', defaults(membership), standingsTable(membership));
}
