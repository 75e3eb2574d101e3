import { grouped } from '@kessai/rules';
import type { Digest, Netted } from '../digest/digest';
import { nettingOf } from '../digest/outcomes';
import { counted, titled, yen } from '../text';
import { confirmationForm, contactsForm, noticeForm } from './forms';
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

const SCHEMES = {
  'pair-off': 'Pair-off',
  'one-to-one': 'One-to-one',
  consolidated: 'Consolidated',
  gross: 'Not netted',
} as const;
const NOTICE_TONES = { matched: 'good', awaiting: 'plain', unconfirmed: 'warning', objected: 'error' };

function saving(title: string, { gross, net }: { gross: bigint; net: bigint }): Markup {
  return worked(
    gross - net,
    title,
    `${grouped(gross)} traded − ${grouped(net)} left to move = ${grouped(gross - net)}`,
  );
}

const amountsOf = ({ gross, net }: Netted['face']): { gross: bigint; net: bigint } => ({
  gross: gross.amount,
  net: net.amount,
});

function savingsTable(digest: Digest): Markup {
  const rows = (Object.keys(SCHEMES) as (keyof typeof SCHEMES)[]).flatMap((scheme) => {
    const netted = digest.netting.get(scheme);
    if (!netted) return [];
    const face = amountsOf(netted.face);
    const moved = share(face.net, face.gross);
    const row = [
      SCHEMES[scheme],
      bar([moved, 'filled'], [100 - moved, 'saved']),
      `${grouped(netted.face.gross.count)} → ${grouped(netted.face.net.count)}`,
      yen(face.gross),
      saving(`${SCHEMES[scheme]}: face saved`, face),
      saving(`${SCHEMES[scheme]}: funds saved`, amountsOf(netted.amount)),
    ];
    return [row];
  });
  const [face, funds] = [nettingOf(digest, 'face'), nettingOf(digest, 'amount')];
  return table(
    ['Scheme', 'Face', ...['Parts → instructions', 'Face traded', 'Face saved', 'Funds saved'].map(figures)],
    rows,
    [
      'All',
      [key('Moves', 'filled'), key('Saved', 'saved')],
      '',
      yen(face.gross),
      saving('Face saved', face),
      saving('Funds saved', funds),
    ],
  );
}

function noticesTable({ notices }: Digest): Content {
  const rows = notices.items.map((notice) => [
    notice.settlementDate,
    notice.parties.join(' and ') + (notice.pages > 1 ? `, page ${notice.page} of ${notice.pages}` : ''),
    badge(titled(notice.status), NOTICE_TONES[notice.status]),
    counted(notice.nettings.length, 'netting'),
    opening('Print…', noticeForm(notice), 'form'),
  ]);
  return (
    rows.length > 0 &&
    markup`<h3>Matching notices</h3>
      <div class="long">${table(['Settlement day', 'Parties', 'Status', figures('Lists'), figures('Notice')], rows)}</div>
      ${cutNote(notices, 'latest', 'All are in netting-results.jsonl; "kessai report --participant" prints one firm\'s.')}`
  );
}

function claimsTable({ claims }: Digest): Content {
  const rows = claims.items.map((claim) => [
    claim.month,
    claim.payer,
    claim.payee,
    claim.waived ? badge('Waived', 'plain') : claim.claimBy,
    !claim.waived && claim.payBy,
    opening(yen(claim.amount), sheetOf(claim)),
  ]);
  return (
    rows.length > 0 &&
    markup`<h3>Claims for fails charges</h3>
      <div class="long">${table(['Month', 'Payer', 'Payee', 'Claim by', 'Pay by', figures('Amount')], rows)}</div>
      ${cutNote(claims, 'latest', 'All are in statements.jsonl.')}`
  );
}

export function nettingSection(digest: Digest): Markup {
  return section(
    'netting',
    'Government bond netting',
    digest.netting.size > 0 ? savingsTable(digest) : note('No trade has been instructed.'),
    noticesTable(digest),
    claimsTable(digest),
    markup`<h3>Model forms, to fill in and print</h3>
      <p>${opening('1. Prior confirmation of netting…', confirmationForm(), 'form')}
      ${opening('2. Notice of account and contacts…', contactsForm(), 'form')}</p>`,
  );
}
