import type { Result } from '@kessai/contracts';
import { cut, decimal, type Figure, grouped, product } from '@kessai/rules';
import type { Sum } from '../digest/money';
import type { Listing } from '../digest/top';
import { tell } from '../explain/tell';
import { counted, shellWord, yen } from '../text';
import { type Content, markup, type Markup } from './html';

/** A column of figures, set flush right. */
export const figures = (heading: string): { figures: string } => ({ figures: heading });

export type Column = string | { readonly figures: string };

export function table(columns: readonly Column[], rows: readonly Content[][], total?: Content[]): Markup {
  const headings = columns.map((column) =>
    typeof column === 'string'
      ? markup`<th>${column}</th>`
      : markup`<th class="figure">${column.figures}</th>`,
  );
  const row = (cells: Content[]): Markup =>
    markup`<tr>${cells.map((cell, index) =>
      typeof columns[index] === 'string' ? markup`<td>${cell}</td>` : markup`<td class="figure">${cell}</td>`,
    )}</tr>`;
  return markup`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>${rows.map(row)}</tbody>
    ${total && markup`<tfoot>${row(total)}</tfoot>`}</table></div>`;
}

export function section(id: string, title: string, ...contents: Content[]): Markup {
  return markup`<section id="${id}"><h2>${title}</h2>${contents}</section>`;
}

export function note(...contents: Content[]): Markup {
  return markup`<p class="note">${contents}</p>`;
}

export function badge(text: string, tone: string): Markup {
  return markup`<span class="badge ${tone}">${text}</span>`;
}

/** A button that shows its sheet in the dialog. Until then the sheet is inert, and costs the browser little. */
export function opening(label: Content, sheet: Content, look = 'amount'): Markup {
  return markup`<button type="button" class="opens ${look}">${label}</button><template>${sheet}</template>`;
}

export function steps(lines: readonly string[]): Markup {
  return markup`<ul class="working">${lines.map((line) => markup`<li>${line}</li>`)}</ul>`;
}

/** An amount that opens to the steps that give it. */
export function worked(amount: Figure, title: string, ...lines: string[]): Markup {
  return opening(yen(amount), markup`<h2>${title}</h2>${steps(lines)}`);
}

export function sheetOf(result: Result, ...more: Content[]): Markup {
  const { headline, working } = tell(result);
  return markup`<h2>${headline}</h2>${steps(working)}${more}
    ${note(`${result.rule}, edition of ${result.edition}; revision ${result.revision}. `, markup`<code>kessai explain ${shellWord(result.id)}</code>`)}`;
}

/** Says that a list is cut, by what order, and where the rest is. */
export function cutNote(list: Listing<unknown>, order: string, rest: string): Content {
  const shown = list.items.length;
  return (
    shown < list.count &&
    markup`<p class="note cut">Showing the ${order} ${grouped(shown)} of ${grouped(list.count)}. ${rest}</p>`
  );
}

/** A sum that opens to its payments and their formulas. */
export function sumOf(sum: Sum | undefined, title: string, figure: 'amount' | 'delta'): Content {
  if (!sum) return '';
  const rows = sum.largest.items.map((payment) => {
    const change = payment.void ? 'void' : `now ${yen(payment.amount)}`;
    const revised = payment.revision > 1 ? `; revision ${payment.revision}, ${change}` : '';
    return [
      markup`<span class="formula">${payment.formula}</span><small>${payment.rule}${revised} · <code>${payment.id}</code></small>`,
      yen(payment[figure]),
    ];
  });
  const rest = sum.largest.items.reduce((left, payment) => left - BigInt(payment[figure]), sum.amount);
  const others = sum.count - rows.length;
  if (others > 0) rows.push([counted(others, 'smaller payment'), yen(rest)]);
  const everyPayment = figure === 'delta' ? '"kessai payments --revisions"' : 'payments.csv';
  return opening(
    yen(sum.amount),
    markup`<h2>${title}</h2>${table(['Formula', figures('Amount')], rows, ['Total', yen(sum.amount)])}
      ${cutNote(sum.largest, 'largest', `${everyPayment} has them all, with their formulas.`)}`,
  );
}

/** A part of a whole in percent, for drawing. */
export function share(part: Figure, whole: Figure): number {
  return decimal(whole).isZero() ? 0 : cut(product(part, 100), whole, 2).toNumber();
}

export function bar(...segments: readonly (readonly [percent: number, tone: string])[]): Markup {
  const drawn = segments.map(
    ([percent, tone]) => percent > 0 && markup`<i class="${tone}" style="width:${percent}%"></i>`,
  );
  return markup`<span class="bar" aria-hidden="true">${drawn}</span>`;
}

export function key(text: string, tone: string): Markup {
  return markup`<span class="key"><i class="${tone}"></i>${text}</span>`;
}
