import { css } from './css';

export const SHEETS = css`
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
