import { grouped } from '@kessai/rules';
import { NO_CAVEATS, ONLY_PART } from '../digest/caveats';
import type { Digest } from '../digest/digest';
import { type AlertGroup, alertGroups, claimsToMake, openFails } from '../digest/outcomes';
import { describeOrigin, titled, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { badge, cutNote, note, opening, section, sheetOf } from './parts';

const ALWAYS_SHOWN = 2;

function item(tone: string, title: string, count: number, lines: readonly Content[], cut?: Content): Markup {
  const paragraphs = lines.map((line) => markup`<p>${line}</p>`);
  const rest = paragraphs.slice(ALWAYS_SHOWN);
  const more = markup`<details><summary>${grouped(count - ALWAYS_SHOWN)} more</summary>${rest}${cut}</details>`;
  return markup`<li><div>${badge(count > 1 ? `${title} × ${grouped(count)}` : title, tone)}</div>
    <div>${paragraphs.slice(0, ALWAYS_SHOWN)}${rest.length > 0 && more}</div></li>`;
}

function alertItem({ code, severity, alerts }: AlertGroup): Markup {
  const lines = alerts.items.map(({ message }) => message);
  return item(
    severity,
    titled(code),
    alerts.count,
    lines,
    cutNote(alerts, 'latest', 'All are in alerts.jsonl.'),
  );
}

export function actionSection(digest: Digest): Markup {
  const { refusals } = digest;
  const fails = openFails(digest);
  const refused = refusals.items.map(({ origin, message }) => `${describeOrigin(origin)}: ${message}`);
  const claims = claimsToMake(digest);
  const claimLines = claims.items.map(
    (claim) =>
      markup`${claim.payee} has until ${claim.claimBy} to claim ${opening(yen(claim.amount), sheetOf(claim))} of fails charges from ${claim.payer}.`,
  );
  const { isPartial, warnings } = digest.options.caveats ?? NO_CAVEATS;
  const items = [
    isPartial && item('error', 'Incomplete', 1, [`This report ${ONLY_PART}`]),
    refusals.count > 0 &&
      item(
        'error',
        'Refused input',
        refusals.count,
        refused,
        cutNote(refusals, 'first', 'All are in dead-letters.jsonl.'),
      ),
    warnings.count > 0 &&
      item(
        'warning',
        'Doubtful input',
        warnings.count,
        warnings.items.map(({ message }) => message),
        cutNote(warnings, 'first', '"kessai check" lists them all.'),
      ),
    ...alertGroups(digest).map(alertItem),
    fails !== undefined && item('plain', 'Open fails', 1, [markup`${fails} <a href="#fails">See them</a>`]),
    claims.count > 0 &&
      item(
        'plain',
        'Claim to make',
        claims.count,
        claimLines,
        cutNote(claims, 'latest', 'All are in statements.jsonl.'),
      ),
  ].filter((each) => each !== false);
  return section(
    'action',
    'Needs action',
    items.length > 0 ? markup`<ul class="actions">${items}</ul>` : note('Nothing needs action.'),
  );
}
