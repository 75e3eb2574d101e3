import { LIMITS } from '@kessai/contracts';
import { refused, type Refused } from '../reading';
import { columnLetters, MOST_COLUMNS, type Row, TOO_WIDE } from '../table/row';
import { TOO_LONG } from '../text/lines';
import type { Attributes, XmlHandler } from './archive';
import { spellNumber } from './number-format';
import { RichText, type Workbook } from './workbook';

function columnIndex(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Turns a sheet's XML into rows of text, which are then read as a CSV file's are. */
export class SheetRows implements XmlHandler {
  private readonly rows: Row[] = [];
  private readonly inlineText = new RichText();
  private line = 0;
  private cells: string[] = [];
  private length = 0;
  private fault: Refused | undefined;
  private column = -1;
  private cell: Attributes = {};
  private stored: string | undefined;
  private hasFormula = false;

  constructor(private readonly workbook: Workbook) {}

  take(): Row[] {
    return this.rows.splice(0);
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'row') {
      this.line = /^[1-9]\d{0,8}$/.test(attributes.r ?? '') ? Number(attributes.r) : this.line + 1;
      this.cells = [];
      this.length = 0;
      this.column = -1;
      this.fault = undefined;
    } else if (name === 'c') {
      this.column = Math.max(columnIndex(attributes.r ?? ''), this.column + 1);
      this.cell = attributes;
      this.stored = undefined;
      this.hasFormula = false;
    } else this.inlineText.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'c') this.addCell(this.cellText());
    else if (name === 'row') {
      const { line, cells, fault } = this;
      this.rows.push({ line, cells: fault ? [] : cells, text: cells.join('\t'), fault });
    } else this.inlineText.close(name, text);
  }

  private cellText(): string {
    const { stored = '', cell, workbook } = this;
    if (cell.t === 'inlineStr') return this.inlineText.take();
    if (this.hasFormula && stored === '' && cell.t !== 'str') {
      const message = 'The cell has a formula and no saved result. Open the workbook in Excel and save it.';
      this.fault ??= refused('invalid-field', message, columnLetters(Math.min(this.column, MOST_COLUMNS)));
    }
    if (stored === '') return '';
    if (cell.t === 's') return workbook.strings[Number(stored)] ?? '#REF!';
    if (cell.t === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    if (cell.t !== undefined && cell.t !== 'n') return stored;
    return spellNumber(stored, workbook.meanings[Number(cell.s ?? 0)] ?? 'number', workbook.dateSystem);
  }

  private addCell(text: string): void {
    if (text === '') return;
    this.length += text.length;
    if (this.column >= MOST_COLUMNS) this.fault ??= TOO_WIDE;
    else if (this.length > LIMITS.messageBytes) this.fault ??= TOO_LONG;
    else {
      while (this.cells.length < this.column) this.cells.push('');
      this.cells.push(text);
    }
  }
}
