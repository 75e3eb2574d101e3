import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { refused, type Refused } from '../reading';
import type { Encoding } from '../types';
import { peek, resume } from './peek';

const SAMPLE_BYTES = 128 * 1024;

/** UTF-32's mark begins with UTF-16's, so it comes first. */
const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

/** Bytes from 0x40 up: in UTF-8 and in Shift_JIS alike, no character is cut in two by any other. */
const WORD = /[@-\xff]+/g;
const UTF8_JAPANESE = /(?<![@-\xff])(?:[\xe3-\xe9\xef][\x80-\xbf]{2}){2,100}(?![\x80-\xff])/g;
/** The wide slash of Put／Call may be all that is not ASCII in JPX's English files. */
const JAPANESE_WORD =
  /／|[\u3000-\u9fff\uff01-\uff5e]{2}|(?<![A-Za-z])[\u3000-\u9fff\uff01-\uff5e](?![A-Za-z])/;
const HALF_WIDTH_KANA = /[\uff61-\uff9f]+/g;

/** Without a mark, UTF-16 shows by the zero byte beside each comma and line end. */
function unmarkedUtf16(sample: Buffer): Encoding | undefined {
  const zeros = [0, 1].map(
    (side) => sample.subarray(0, 1024).filter((byte, place) => byte === 0 && place % 2 === side).length,
  );
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.min(sample.length, 1024) / 10) return undefined;
  if (odd > 2 * even) return 'utf-16le';
  return even > 2 * odd ? 'utf-16be' : undefined;
}

/** Western text and EUC-JP often decode as Shift_JIS too, but not into Japanese words. */
function readsAsShiftJis(words: readonly Buffer[]): boolean {
  const texts = words.map((word) => iconv.decode(word, 'shift_jis'));
  const whole = texts.filter((text) => !text.includes('\ufffd'));
  if (whole.length * 2 <= texts.length) return false;
  if (words.some((word) => word.some((byte) => byte > 0x80 && byte < 0xa0))) {
    return whole.some((text) => JAPANESE_WORD.test(text));
  }
  // A bank's file may have half-width kana alone. EUC-JP would give them in pairs.
  const kana = whole.flatMap((text) => text.match(HALF_WIDTH_KANA) ?? []);
  return (
    whole.every((text) => !/[\u3000-\ufaff]/.test(text)) &&
    kana.some(({ length }) => length > 1 && length % 2 === 1)
  );
}

function isShiftJis(sample: Buffer): boolean {
  const words = [...sample.toString('latin1').matchAll(WORD)]
    .map(([word]) => Buffer.from(word, 'latin1'))
    .filter((word) => !isAscii(word));
  return words.filter((word) => isUtf8(word)).length * 2 < words.length && readsAsShiftJis(words);
}

/** UTF-8 pasted into a Shift_JIS file would decode as other words. Spoilt, its line is refused. */
function spoilUtf8(chunk: Buffer): Buffer {
  return Buffer.from(chunk.toString('latin1').replace(UTF8_JAPANESE, '\xff'), 'latin1');
}

async function* decodeAs(
  encoding: iconv.Encoding,
  chunks: AsyncIterable<Buffer>,
  prepare: (chunk: Buffer) => Buffer = (chunk) => chunk,
): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of chunks) yield decoder.write(prepare(chunk));
  yield decoder.end() ?? '';
}

/** The choice between UTF-8 and Shift_JIS waits for the first bytes in which they differ. */
async function* decodeUnmarked(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const source = chunks[Symbol.asyncIterator]();
  let next = await source.next();
  const utf16 = next.done ? undefined : unmarkedUtf16(next.value);
  for (; !next.done && !utf16 && isAscii(next.value); next = await source.next()) {
    yield next.value.toString('latin1');
  }
  if (next.done) return;
  const { head, all } = await peek(resume([next.value], source), SAMPLE_BYTES);
  if (utf16) yield* decodeAs(utf16, all);
  else if (isShiftJis(Buffer.concat(head))) yield* decodeAs('shift_jis', all, spoilUtf8);
  else yield* decodeAs('utf-8', all);
}

/** Decodes a file's bytes. Whatever cannot be decoded becomes U+FFFD, for `garbled` to find. */
export function decodeText(
  chunks: AsyncIterable<Buffer>,
  signature: string,
  given: Encoding | undefined,
): AsyncIterable<string> {
  const encoding = BYTE_ORDER_MARKS.find(([mark]) => signature.startsWith(mark))?.[1] ?? given;
  return encoding ? decodeAs(encoding, chunks) : decodeUnmarked(chunks);
}

export function garbled(text: string): Refused | undefined {
  if (!text.includes('\ufffd')) return undefined;
  return refused(
    'bad-encoding',
    'The line has characters that cannot be decoded. Save the file as UTF-8, or name its encoding with --encoding.',
  );
}
