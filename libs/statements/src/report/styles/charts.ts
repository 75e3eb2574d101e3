import { css } from './css';

export const CHARTS = css`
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
