import { LIMITS } from '@kessai/contracts';
import { refused, type Refused } from '../reading';
import { garbled } from './encoding';

export interface Line {
  readonly number: number;
  readonly text: string;
  readonly fault?: Refused;
}

/** How much of an overlong line is kept, to show which it was. */
const SHOWN_CHARACTERS = 1_000;

export const TOO_LONG = refused(
  'too-large',
  `The record is over ${LIMITS.messageBytes} characters. Put one fact on each line, and check the line ends.`,
);

/** Turns CR LF and a lone CR into LF, and drops DOS's end mark and the byte-order marks of joined files. */
export async function* withPlainLineEnds(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const chunk of chunks) {
    if (chunk === '') continue;
    const text: string = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    afterReturn = chunk.endsWith('\r');
    const plain = text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '');
    yield plain.endsWith('\x1a') ? plain.slice(0, -1) : plain;
  }
}

/** A record's text as it arrives in pieces. It holds no more than the longest record allowed. */
export class PartialLine {
  text = '';
  private overlong = false;

  extend(piece: string): void {
    if (this.overlong) return;
    this.text += piece;
    this.overlong = this.text.length > LIMITS.messageBytes;
    if (this.overlong) this.text = this.text.slice(0, SHOWN_CHARACTERS);
  }

  finish(number: number, lastPiece: string): Line {
    this.extend(lastPiece);
    const line = { number, text: this.text, fault: this.overlong ? TOO_LONG : garbled(this.text) };
    this.text = '';
    this.overlong = false;
    return line;
  }
}

/** Cuts text into numbered lines. */
export class LineCutter {
  private readonly partial = new PartialLine();
  private count = 0;

  write(chunk: string): Line[] {
    const pieces = chunk.split('\n');
    const unfinished = pieces.pop() ?? '';
    const lines = pieces.map((piece) => this.partial.finish((this.count += 1), piece));
    this.partial.extend(unfinished);
    return lines;
  }

  end(): Line[] {
    return this.partial.text === '' ? [] : this.write('\n');
  }
}
