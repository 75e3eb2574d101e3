import type { Result } from '@kessai/contracts';
import { decimal, type Figure, grouped, larger, sum, ZERO } from '@kessai/rules';
import type { Digest } from '../digest/digest';
import { requestsOf } from '../digest/outcomes';
import { tell } from '../explain/tell';
import { counted, titled, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { badge, cutNote, figures, key, note, opening, section, share, sheetOf, table } from './parts';

type Auction = Result<'buyin-auction'>;

const PLOT = { left: 66, right: 470, top: 24, bottom: 170 };

/** The base price stands a little above the axis, so that an offer at it still has a height. */
const BASE_HEIGHT = 16;
const LABEL_HEIGHT = 13;

/** The supply curve: each price's offers side by side, cheapest first, against the quantity sought. */
function bookChart(auction: Auction): Content {
  const { book, sought, basePrice, contractPrice } = auction;
  const dearest = book.at(-1)?.price;
  if (dearest === undefined || basePrice === null) return note('No offer was accepted.');
  const widest = larger(sum(book.map(({ offered }) => offered)), sought);
  const x = (quantity: Figure): number =>
    PLOT.left + Math.round((share(quantity, widest) * (PLOT.right - PLOT.left)) / 100);
  const floor = PLOT.bottom - BASE_HEIGHT;
  const y = (price: string): number =>
    floor -
    Math.round(
      (share(decimal(price).minus(basePrice), decimal(dearest).minus(basePrice)) * (floor - PLOT.top)) / 100,
    );

  let before = ZERO;
  const steps = book.map(({ price, offered, filled }) => {
    const start = before;
    before = before.plus(offered);
    const block = (quantity: string, tone: string): Markup =>
      markup`<rect class="${tone}" x="${x(start)}" y="${y(price)}" width="${x(start.plus(quantity)) - x(start)}" height="${PLOT.bottom - y(price)}"/>`;
    return markup`<g><title>${yen(price)}: ${grouped(offered)} offered, ${grouped(filled)} filled</title>${block(offered, 'unfilled')}${block(filled, 'filled')}</g>`;
  });

  const labelled: string[] = [];
  for (const price of [contractPrice ?? dearest, dearest, ...book.map((level) => level.price), basePrice]) {
    if (labelled.every((other) => Math.abs(y(other) - y(price)) >= LABEL_HEIGHT)) labelled.push(price);
  }
  const prices = labelled.map(
    (
      price,
    ) => markup`<line class="rule" x1="${PLOT.left}" x2="${PLOT.right}" y1="${y(price)}" y2="${y(price)}"/>
      <text x="${PLOT.left - 6}" y="${y(price) + 4}" text-anchor="end" class="${price === contractPrice && 'strong'}">${yen(price)}</text>`,
  );
  const anchor = x(sought) > PLOT.right - 50 ? 'end' : 'middle';
  return markup`<svg viewBox="0 0 480 192" role="img" aria-label="${tell(auction).headline}">${prices}${steps}
    <line class="sought" x1="${x(sought)}" x2="${x(sought)}" y1="${PLOT.top - 6}" y2="${PLOT.bottom}"/>
    <text class="strong" x="${x(sought)}" y="${PLOT.top - 11}" text-anchor="${anchor}">${grouped(sought)} sought</text>
    <text x="${PLOT.left}" y="${PLOT.bottom + 16}">0</text>
    <text x="${PLOT.right}" y="${PLOT.bottom + 16}" text-anchor="end">${grouped(widest)}</text></svg>`;
}

function allocationTable({ allocation }: Auction): Content {
  const rows = allocation.map(({ participant, offered, firstUnit, prorated, lastUnit, filled }) => [
    participant,
    ...[offered, firstUnit, prorated, lastUnit, filled].map(grouped),
  ]);
  const columns = [
    'Seller at that price',
    ...['Offered', 'First unit', 'Pro rata', 'Last unit', 'Filled'].map(figures),
  ];
  return rows.length > 0 && markup`<div class="long">${table(columns, rows)}</div>`;
}

function auctionCard(auction: Auction): Markup {
  const { security, date, status, filled, sought, contractPrice, message } = auction;
  const outcome =
    contractPrice === null
      ? markup`${grouped(sought)} sought. ${message}`
      : markup`${grouped(filled)} of ${grouped(sought)} bought at ${opening(yen(contractPrice), sheetOf(auction))}, settling on ${auction.settlementDate ?? ''}.`;
  return markup`<article class="pair auction"><figure>
      <h3>${security} on ${date} ${badge(titled(status), status === 'executed' ? 'good' : 'warning')}</h3>
      ${status !== 'not-held' && bookChart(auction)}</figure>
    <div><p>${outcome}</p>${allocationTable(auction)}</div></article>`;
}

export function auctionsSection(digest: Digest): Markup {
  const { auctions } = digest;
  const keys = auctions.count > 0 && [key('Filled', 'filled'), key('Offered and not filled', 'unfilled')];
  return section(
    'auctions',
    'Buy-in auctions',
    note(`${requestsOf(digest)} and ${counted(auctions.count, 'auction')}. `, keys),
    markup`<div class="long tall">${auctions.items.map(auctionCard)}</div>`,
    cutNote(auctions, 'latest', 'All are in match-results.jsonl; "kessai explain" tells any of them.'),
  );
}
