import { css } from './css';

export const LAYOUT = css`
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
    display: flex;
    flex-wrap: wrap;
    gap: 14px;
    margin-top: 14px;
  }
  .tile {
    flex: 1 1 200px;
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
    grid-template-columns: 240px 1fr;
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
