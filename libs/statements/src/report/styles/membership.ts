import { css } from './css';

export const MEMBERSHIP = css`
  .waterfall {
    break-inside: avoid;
  }
  .waterfall table {
    table-layout: fixed;
    min-width: 860px;
  }
  .waterfall th {
    width: 150px;
  }
  .waterfall th:nth-child(1) {
    width: 215px;
  }
  .waterfall th:nth-child(2) {
    width: 85px;
  }
  .waterfall th:nth-child(3) {
    width: auto;
  }
  .standings td:nth-child(3),
  .standings .badge {
    white-space: nowrap;
  }
  .by-defaulter {
    background: var(--blue);
  }
  .by-others {
    background: var(--violet);
  }
  .by-jscc {
    background: var(--amber);
  }
  .by-survivors {
    background: var(--red);
  }
`;
