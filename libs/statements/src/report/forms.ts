import type { Result } from '@kessai/contracts';
import { titled, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { figures, note, table } from './parts';

const GUIDELINES =
  "section IV of the Japan Securities Dealers Association's guidelines for real-time gross settlement of government securities";

function blank(label: string, value = ''): Markup {
  return markup`<label class="blank"><span>${label}</span><input value="${value}"></label>`;
}

function choices(...labels: string[]): Content {
  return labels.map((label) => markup`<label class="choice"><input type="checkbox"> ${label}</label>`);
}

function remarks(label: string): Markup {
  return markup`<textarea rows="2" aria-label="${label}"></textarea>`;
}

function form(title: string, date: string, ...body: Content[]): Markup {
  const head = [
    blank('Date', date),
    ...['To', 'From (company)', 'Department', 'Person in charge, and seal', 'Telephone'].map((label) =>
      blank(label),
    ),
  ];
  return markup`<div class="paper"><h2>${title}</h2><div class="fields">${head}</div>${body}</div>`;
}

/** IV.3(2). Either party may send it, so the sender is left to fill in. */
export function noticeForm(notice: Result<'jgb-matching-notice'>): Markup {
  const rows = notice.nettings.map(({ security, scheme, tradeIds, deliverer, face, payer, amount }) => [
    security,
    scheme,
    tradeIds.join(', '),
    deliverer ?? 'None',
    yen(face),
    payer ?? 'None',
    yen(amount),
  ]);
  return form(
    'Pre-settlement matching notice',
    notice.date,
    markup`<p>Between <b>${notice.parties.join(' and ')}</b>, for settlement on <b>${notice.settlementDate}</b>. Page ${notice.page} of ${notice.pages}.</p>`,
    table(
      ['Security', 'Scheme', 'Trades', 'Delivers', figures('Net face'), 'Pays', figures('Net amount')],
      rows,
    ),
    markup`<p>${notice.statement}</p>`,
    notice.differences.map(({ message }) => markup`<p class="loss">${message}</p>`),
    note(`${titled(notice.status)}. ${notice.id}, revision ${notice.revision}.`),
  );
}

/** The items of Model Form 1. */
export function confirmationForm(): Markup {
  return form(
    'Prior confirmation of government securities netting',
    '',
    markup`<p>This sets down how our two firms have agreed to net, under ${GUIDELINES}.</p>
      <h3>1. Scheme</h3>
      ${choices(
        'Standard: equal faces are paired off (IV.1)',
        'Different faces, one to one (IV.2(1) and (2))',
        'Different faces, consolidated (IV.2(1) and (2))',
        'A variation of the standard scheme (IV.2(3))',
      )}
      <h3>2. For a variation only</h3>
      <h4>Settlements that net</h4>
      ${choices('DVP with DVP', 'FOP with FOP', 'Both, and DVP with FOP')}
      <h4>Trades that net</h4>
      ${choices(
        'Purchases and sales, conditional ones included, and cash-collateralised lending, also with each other',
        'Purchases and sales, conditional ones included',
        'Cash-collateralised lending',
        'Others, such as uncollateralised lending: see the remarks',
      )}
      <h4>Matched by</h4>
      ${choices('The usual time: 16:30 to 16:45 on the business day before settlement', 'Another time, as below')}
      <div class="fields">${blank('Time of day')}${blank('Business days before settlement')}</div>
      ${blank('Deadlines to cancel, compare and object')}
      <h3>3. Accounts that net</h3>
      ${choices('All of ours, unless we name an exception', 'Only those below')}${blank('Accounts')}
      <h3>4. How matching notices are sent</h3>${remarks('How matching notices are sent')}
      <h3>5. Remarks</h3>${remarks('Remarks')}`,
  );
}

/** The items of Model Form 2. */
export function contactsForm(): Markup {
  const blanks = (...labels: string[]): Content => labels.map((label) => blank(label));
  return form(
    'Prior notice, or notice of change, for government securities netting',
    '',
    markup`<p>These are our details for the netting that our two firms have agreed under ${GUIDELINES}.</p>
      ${choices('They are new', 'They replace those that we gave before')}
      <h3>1. Current account at the Bank of Japan, for funds</h3>
      ${blanks('Company or financial institution', 'Account name', 'Account number')}
      <h3>2. Whom to contact</h3>
      ${blanks('Department', 'Person in charge', 'Contact person', 'Telephone 1', 'Fax 1', 'Telephone 2', 'Fax 2')}
      <h3>3. Remarks</h3>
      ${note('Name here any account held with another institution, and what is needed to exchange data electronically.')}
      ${remarks('Remarks')}`,
  );
}
