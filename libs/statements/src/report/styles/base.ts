import { css } from './css';

export const BASE = css`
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
