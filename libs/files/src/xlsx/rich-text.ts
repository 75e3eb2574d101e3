/** Excel's own limit, and far above any field's. */
const LONGEST_CELL = 32_767;

/** What XML cannot hold is written as `_x000D_`, and text of that very shape with `_x005F_` for its first mark. */
export function unescaped(text: string): string {
  return text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers the runs of a string. Japanese Excel stores the reading (furigana) beside them, which is no part of it. */
export class RichText {
  private text = '';
  private inReading = false;

  open(name: string): void {
    if (name === 'rPh') this.inReading = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.inReading = false;
    if (name === 't' && !this.inReading && this.text.length < LONGEST_CELL) this.text += unescaped(text);
  }

  take(): string {
    const text = this.text.slice(0, LONGEST_CELL);
    this.text = '';
    return text;
  }
}
