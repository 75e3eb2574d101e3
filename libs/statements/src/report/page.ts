import { createHash } from 'node:crypto';
import { grouped } from '@kessai/rules';
import type { Digest } from '../digest/digest';
import { nettingOf } from '../digest/outcomes';
import { totalOf } from '../digest/tally';
import { counted, moment, yen } from '../text';
import { actionSection } from './action';
import { auctionsSection } from './auctions';
import { clearingSection } from './clearing';
import { coverSection } from './cover';
import { failsSection } from './fails';
import { markup, Markup } from './html';
import { membershipSection } from './membership';
import { nettingSection } from './netting';
import { note } from './parts';
import { positionsSection } from './positions';
import { SCRIPT } from './script';
import { statementsSection } from './statements';
import { STYLES } from './styles';

const SCRIPT_HASH = createHash('sha256').update(SCRIPT).digest('base64');

/** The page loads nothing, and runs no script but its own. */
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_HASH}'`;

const LINKS = {
  action: 'Needs action',
  fails: 'Fails',
  auctions: 'Buy-in',
  cover: 'Collateral',
  netting: 'Netting',
  statements: 'Statements',
};

function tiles(digest: Digest): Markup {
  const { money, cover } = digest;
  const face = nettingOf(digest, 'face');
  const tile = (target: keyof typeof LINKS, label: string, amount: bigint): Markup =>
    markup`<a class="tile" href="#${target}"><small>${label}</small><b>${yen(amount)}</b></a>`;
  return markup`<div class="tiles">
    ${tile('fails', 'Charged for fails', totalOf([...money.costByDay.values()].flatMap((kinds) => [...kinds.values()])))}
    ${tile('auctions', 'Paid to buy-in sellers', totalOf([money.byKind.get('buyin-sale-proceeds')]))}
    ${tile('cover', 'Collateral short', cover.day.short.amount)}
    ${tile('netting', 'Face that netting saved', face.gross - face.net)}</div>`;
}

function asOf({ options: { clock = 0 }, today }: Digest): string {
  if (clock > 0) return `At ${moment(clock)}, Tokyo time. `;
  return today === undefined ? '' : `Up to ${today}. `;
}

/** One self-contained page. The same results always give the same bytes. */
export function reportOf(digest: Digest): string {
  const { participant } = digest.options;
  const title = participant === undefined ? 'Settlement report' : `Settlement report for ${participant}`;
  const { corrections } = digest.money;
  const corrected =
    corrections > 0
      ? `, after ${grouped(corrections)} corrected ${corrections > 1 ? 'amounts' : 'amount'}`
      : '';
  // One firm's first question is what it must fund and deliver. A market's is what has gone wrong.
  const leads = participant !== undefined;
  const clearing = digest.hasClearing && clearingSection(digest);
  const membership = !digest.membership.isEmpty && membershipSection(digest.membership);
  const links = Object.entries(LINKS);
  if (membership) links.splice(1, 0, ['membership', 'Membership']);
  const positions = !digest.positions.isEmpty && positionsSection(digest.positions);
  if (positions) links.splice(1, 0, ['positions', 'Positions']);
  if (clearing) links.splice(leads ? 0 : 1, 0, ['clearing', 'Clearing']);
  return markup`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · Kessai</title><style>${new Markup(STYLES)}</style></head><body>
    <nav><b>Kessai</b>${links.map(([id, text]) => markup`<a href="#${id}">${text}</a>`)}
      <input id="filter" type="search" placeholder="Filter the lists shown" aria-label="Filter the lists shown"></nav>
    <main><h1>${title}</h1>
      ${note(`${asOf(digest)}${counted(digest.standing, 'result')}${corrected}. An underlined amount opens to its working.`)}
      ${leads && clearing}${actionSection(digest)}${!leads && clearing}${positions}${membership}${tiles(digest)}${failsSection(digest)}${auctionsSection(digest)}
      ${coverSection(digest)}${nettingSection(digest)}${statementsSection(digest)}</main>
    <template id="frame"><dialog aria-label="Details"><div class="tools"><button class="print">Print</button>
      <button class="close" autofocus>Close</button></div><div class="sheet"></div></dialog></template>
    <script>${new Markup(SCRIPT)}</script></body></html>`.source;
}
