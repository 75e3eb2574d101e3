/** Prettier formats what this tags as CSS. */
const css = String.raw;

const BASE = css`
  :root {
    --ink: #1b2433;
    --faint: #5a6577;
    --line: #dfe3ea;
    --ground: #f3f5f8;
    --card: #fff;
    --blue: #2456a6;
    --pale: #c3d3ec;
    --red: #b3261e;
    --amber: #d98a0b;
    --green: #2e7d5b;
    --violet: #7a5cb8;
    color: var(--ink);
    background: var(--ground);
    font:
      14px/1.5 system-ui,
      'Segoe UI',
      'Hiragino Sans',
      'Yu Gothic UI',
      sans-serif;
    font-variant-numeric: tabular-nums;
    scroll-padding-top: 60px;
  }
  * {
    box-sizing: border-box;
    print-color-adjust: exact;
  }
  [hidden] {
    display: none !important;
  }
  body,
  figure,
  h1,
  h2,
  h3,
  h4,
  ol,
  ul {
    margin: 0;
    padding: 0;
  }
  ol,
  ul {
    list-style: none;
  }
  h1 {
    font-size: 24px;
  }
  h2 {
    font-size: 17px;
    margin-bottom: 6px;
  }
  h3 {
    font-size: 14px;
    margin: 16px 0 6px;
  }
  p {
    margin: 6px 0;
    overflow-wrap: anywhere;
  }
  a,
  summary {
    color: var(--blue);
    cursor: pointer;
  }
  code {
    font:
      12px ui-monospace,
      Consolas,
      monospace;
    overflow-wrap: anywhere;
    user-select: all;
  }
  button,
  input,
  textarea {
    font: inherit;
    color: inherit;
  }
  button {
    cursor: pointer;
  }
  small,
  .note {
    color: var(--faint);
    font-size: 13px;
  }
  small {
    display: block;
  }
  .cut {
    border-left: 3px solid var(--amber);
    padding-left: 8px;
  }
`;

const LAYOUT = css`
  nav {
    position: sticky;
    top: 0;
    z-index: 2;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 20px;
    padding: 9px max(16px, 50% - 564px);
    background: var(--ink);
    color: #fff;
  }
  nav a {
    color: #d5dceb;
    text-decoration: none;
  }
  nav a:hover {
    color: #fff;
  }
  nav input {
    margin-left: auto;
    width: 240px;
    padding: 3px 10px;
    border: 0;
    border-radius: 5px;
    color: var(--ink);
  }
  main {
    max-width: 1160px;
    margin: auto;
    padding: 18px 16px 40px;
  }
  section,
  .tile {
    background: var(--card);
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  section {
    margin-top: 14px;
    padding: 16px 20px;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
    gap: 14px;
    margin-top: 14px;
  }
  .tile {
    padding: 12px 20px;
    color: inherit;
    text-decoration: none;
  }
  .tile b {
    display: block;
    font-size: 21px;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr));
    gap: 0 36px;
    margin-bottom: 10px;
  }
  .pair > * {
    min-width: 0;
  }
  .auction {
    align-items: center;
  }
  .auction + .auction {
    border-top: 1px solid var(--line);
  }
  .actions > li {
    display: grid;
    grid-template-columns: 210px 1fr;
    gap: 0 12px;
    padding: 4px 0;
    align-items: baseline;
  }
  .actions > li + li {
    border-top: 1px solid var(--line);
  }
  .badge {
    padding: 2px 9px;
    border-radius: 10px;
    font-size: 12px;
    font-weight: 600;
    background: #e8ecf3;
  }
  .badge.error {
    background: #fbe3e1;
    color: var(--red);
  }
  .badge.warning {
    background: #fdf0d3;
    color: #7d4e00;
  }
  .badge.good {
    background: #dff2e8;
    color: #1f6446;
  }
  .scroll {
    overflow-x: auto;
  }
  .long,
  .long > .scroll {
    max-height: 420px;
    overflow-y: auto;
  }
  .tall,
  .tall > .scroll {
    max-height: 640px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 5px 10px;
    text-align: left;
    border-bottom: 1px solid var(--line);
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--ground);
    color: var(--faint);
    font-size: 12px;
  }
  tfoot td {
    font-weight: 600;
    border: 0;
  }
  .figure {
    text-align: right;
    white-space: nowrap;
  }
  .amount {
    padding: 0;
    border: 0;
    background: none;
    color: var(--blue);
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }
  .loss {
    color: var(--red);
  }
  .form,
  .tools button {
    padding: 2px 12px;
    border: 1px solid var(--pale);
    border-radius: 5px;
    background: var(--card);
    color: var(--blue);
  }
  @media (max-width: 700px) {
    nav {
      position: static;
    }
    section {
      padding: 12px;
    }
    section td {
      white-space: nowrap;
    }
    .actions > li {
      grid-template-columns: 1fr;
    }
  }
`;

const CHARTS = css`
  .bar {
    display: flex;
    height: 13px;
    min-width: 140px;
  }
  .key {
    margin-right: 14px;
    white-space: nowrap;
    display: inline-block;
    font-weight: 400;
  }
  .key i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 5px;
  }
  .filled,
  .delay-compensation,
  .column i {
    background: var(--blue);
    fill: var(--blue);
  }
  .unfilled,
  .saved {
    background: var(--pale);
    fill: var(--pale);
  }
  .delay-penalty {
    background: var(--amber);
  }
  .special-delay-penalty,
  .short {
    background: var(--red);
  }
  .jgb-fails-charge {
    background: var(--violet);
  }
  .covered {
    background: var(--green);
  }
  .gauge {
    display: block;
    position: relative;
    background: var(--ground);
  }
  .gauge::after {
    content: '';
    position: absolute;
    inset: -3px auto -3px 50%;
    border-left: 2px solid var(--ink);
  }
  .ages {
    display: flex;
    text-align: center;
    color: var(--faint);
  }
  .ages li {
    flex: 1;
  }
  .column {
    display: flex;
    flex-direction: column;
    justify-content: end;
    height: 140px;
    padding: 0 7px;
    border-bottom: 1px solid var(--faint);
    color: var(--ink);
  }
  .costs li {
    display: grid;
    grid-template-columns: 90px 1fr 120px;
    align-items: center;
    gap: 8px;
    padding: 1px 0;
  }
  .costs .bar {
    min-width: 0;
  }
  svg {
    width: 100%;
    max-width: 520px;
    font-size: 11px;
    fill: var(--faint);
  }
  svg rect {
    stroke: var(--card);
  }
  svg .rule {
    stroke: var(--line);
  }
  svg .sought {
    stroke: var(--red);
    stroke-width: 1.5;
    stroke-dasharray: 4 3;
  }
  svg .strong {
    fill: var(--ink);
    font-weight: 600;
  }
`;

const SHEETS = css`
  dialog {
    width: min(880px, 94vw);
    padding: 0;
    border: 0;
    border-radius: 10px;
    color: inherit;
    box-shadow: 0 12px 48px #0005;
  }
  dialog::backdrop {
    background: #1b243366;
  }
  .tools {
    padding: 12px 24px 0;
    text-align: right;
  }
  .sheet {
    padding: 4px 24px 20px;
    overflow-wrap: break-word;
  }
  .working {
    margin: 10px 0;
    padding: 10px 14px;
    border-radius: 6px;
    background: var(--ground);
  }
  .formula {
    font-weight: 600;
  }
  .paper h2 {
    text-align: center;
    margin-bottom: 12px;
  }
  .paper h3 {
    margin: 10px 0 2px;
  }
  .paper h4 {
    font-size: 13px;
    color: var(--faint);
  }
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0 28px;
  }
  .blank {
    display: flex;
    gap: 8px;
    padding: 3px 0;
    white-space: nowrap;
  }
  .blank input {
    flex: 1;
    width: 0;
    border: 0;
    border-bottom: 1px solid var(--faint);
  }
  .choice {
    display: block;
  }
  textarea {
    width: 100%;
    border: 1px solid var(--faint);
    field-sizing: content;
    min-height: 3em;
    resize: none;
  }
  @media print {
    @page {
      margin: 14mm;
    }
    :root {
      background: none;
      font-size: 12px;
    }
    nav,
    .tools,
    section .form,
    body:has(dialog) > :not(dialog),
    dialog:has(~ dialog),
    dialog::backdrop {
      display: none;
    }
    dialog:modal {
      position: absolute;
      inset: 0 0 auto;
      width: 100%;
      max-width: none;
      max-height: none;
      margin: 0;
      overflow: visible;
      box-shadow: none;
    }
    .long,
    .scroll,
    .long > .scroll {
      max-height: none;
      overflow: visible;
    }
    th {
      position: static;
    }
    tr,
    figure {
      break-inside: avoid;
    }
  }
`;

export const STYLES = BASE + LAYOUT + CHARTS + SHEETS;
