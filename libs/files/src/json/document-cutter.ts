import { refused } from '../reading';
import { type Line, PartialLine } from '../text/lines';

const LIST_KEY = '"(?:daily_quotes|data|messages|events|records|items|rows)"\\s*:\\s*';
const ENDS_WITH_LIST_KEY = new RegExp(`${LIST_KEY}$`);
const OPENS_LIST = new RegExp(`${LIST_KEY}\\[`);
const TYPE_KEY = /"type"\s*:/;
const LONGEST_ENVELOPE_START = 2_000;
const SPACING = ' \t\n,';

/** Whether the text begins an object that only wraps a list of messages, as a J-Quants response does. */
export function opensEnvelope(text: string): boolean {
  const list = OPENS_LIST.exec(text.slice(0, LONGEST_ENVELOPE_START));
  return list !== null && !TYPE_KEY.test(text.slice(0, list.index));
}

export interface Piece extends Line {
  /** What is left of a wrapping object once its list has been taken out. */
  readonly isEnvelope?: boolean;
}

/**
 * Cuts a JSON document of any size into the text of each item, with the line on which it starts. It only matches
 * brackets: each item is parsed alone, so that a bad one costs no other and no number is rounded unseen.
 */
export class DocumentCutter {
  private line = 1;
  private readonly item = new PartialLine();
  /** The line on which the item in hand began; undefined between items. */
  private firstLine: number | undefined;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inList = false;
  private envelope: Line | undefined;
  private isEnvelope = false;

  write(chunk: string): Piece[] {
    const pieces: Piece[] = [];
    let from = 0;
    for (let place = 0; place < chunk.length; place += 1) {
      const character = chunk.charAt(place);
      if (character === '\n') this.line += 1;
      if (this.firstLine === undefined) {
        from = place;
        if (!this.beginsItem(character)) continue;
      }
      if (this.inString && character !== '\n') {
        this.inString = this.escaped || character !== '"';
        this.escaped = !this.escaped && character === '\\';
      } else if (this.depth === 0 && (character === '\n' || character === ',' || character === ']')) {
        // A bare value has no bracket of its own to end it.
        pieces.push(this.finishItem(chunk.slice(from, place) || character));
        if (character === ']' && this.inList) this.beginsItem(character);
        from = place;
      } else if (character === '[' && this.opensWrappedList(chunk, from, place)) {
        this.envelope = this.finishItem(chunk.slice(from, place + 1));
        this.inList = true;
      } else if (this.closesItem(character)) {
        pieces.push(this.finishItem(chunk.slice(from, place + 1)));
      }
    }
    if (this.firstLine !== undefined) this.item.extend(chunk.slice(from));
    return pieces;
  }

  end(): Piece[] {
    if (this.firstLine !== undefined && this.depth === 0 && !this.inList) return [this.finishItem('')];
    if (this.firstLine === undefined && !this.inList) return [];
    const fault = refused(
      'not-json',
      'The file ends before a bracket is closed, and nothing from this line on was read. Close it, or export the file again if it was cut short.',
    );
    return [{ ...this.finishItem(''), fault }];
  }

  /** Deals with what stands between items. */
  private beginsItem(character: string): boolean {
    if (SPACING.includes(character)) return false;
    if (character === '[' && !this.inList) {
      this.inList = true;
      return false;
    }
    if (character === ']' && this.inList) {
      this.inList = false;
      if (this.envelope) this.resumeEnvelope(this.envelope);
      return false;
    }
    this.firstLine = this.line;
    return true;
  }

  private resumeEnvelope({ number, text }: Line): void {
    this.firstLine = number;
    this.item.extend(text);
    this.depth = 1;
    this.isEnvelope = true;
    this.envelope = undefined;
  }

  private opensWrappedList(chunk: string, from: number, place: number): boolean {
    if (this.depth !== 1 || this.inList || this.item.text.length + place - from > LONGEST_ENVELOPE_START)
      return false;
    const start = this.item.text + chunk.slice(from, place);
    return ENDS_WITH_LIST_KEY.test(start) && !TYPE_KEY.test(start);
  }

  private closesItem(character: string): boolean {
    // No string goes past a line end, so a missing quote spoils one item only.
    this.inString = character === '"';
    this.escaped = false;
    if (character === '{' || character === '[') this.depth += 1;
    if (character !== '}' && character !== ']') return false;
    this.depth -= 1;
    return this.depth <= 0;
  }

  private finishItem(lastText: string): Piece {
    const piece = { ...this.item.finish(this.firstLine ?? this.line, lastText), isEnvelope: this.isEnvelope };
    this.firstLine = undefined;
    this.depth = 0;
    this.inString = this.isEnvelope = false;
    return piece;
  }
}
