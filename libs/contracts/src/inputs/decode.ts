import { LIMITS } from '../limits';
import { DIGITS_OF_A_DOUBLE } from './decimal-field';
import { type Outcome, quoted, refuse } from './refusal';

export type JsonObject = Record<string, unknown>;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Schema Registry's serializers put a zero byte, with which no JSON starts, and a four-byte schema id first. */
const FRAME_BYTES = 5;
const OPENS_AN_OBJECT = /^\s*\{\s*["}]/;

const MAY_HOLD_A_RISKY_NUMBER = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]*(?:[eE][+-]?\d+)?/g;
const STRING_OR_BRACE = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;
const END_OF_NAME = /"\s*:/g;

function losesDigits(literal: string): boolean {
  const digits = (literal.split(/[eE]/)[0] ?? '').replace(/[-.]/g, '');
  const first = digits.search(/[1-9]/);
  if (first < 0) return false;
  let end = digits.length;
  while (digits[end - 1] === '0') end -= 1;
  const value = Number(literal);
  if (value === 0) return true;
  return end - first > DIGITS_OF_A_DOUBLE && !(Number.isSafeInteger(value) && String(value) === literal);
}

/** JSON.parse would round such a number in silence. As Infinity it is refused under its field's name. */
function markLossyNumbers(json: string): string {
  return json.replace(STRING_OR_NUMBER, (token) =>
    !token.startsWith('"') && losesDigits(token) ? '1e999' : token,
  );
}

function nestsDeeperThan(levels: number, value: object): boolean {
  if (levels === 0) return true;
  return Object.values(value).some(
    (inner: unknown) => typeof inner === 'object' && inner !== null && nestsDeeperThan(levels - 1, inner),
  );
}

/** JSON.parse keeps the last of two fields with one name, where the sender may have meant the first. */
function repeatedField(json: string, parsed: object): string | undefined {
  const mostNames = json.match(END_OF_NAME)?.length ?? 0;
  if (mostNames <= Object.keys(parsed).length) return undefined;
  const openObjects: Set<string>[] = [];
  for (const [token, string = '', colon] of json.matchAll(STRING_OR_BRACE)) {
    if (token === '{') openObjects.push(new Set());
    else if (token === '}') openObjects.pop();
    else if (colon) {
      const name = JSON.parse(string) as string;
      if (openObjects.at(-1)?.has(name)) return name;
      openObjects.at(-1)?.add(name);
    }
  }
  return undefined;
}

/** The least that a string or a flag takes in JSON, with its name and a comma. Any other value gives NaN, which equals nothing. */
export function compactLength(name: string, value: unknown): number {
  if (typeof value === 'string') return name.length + value.length + '"":"",'.length;
  return typeof value === 'boolean' ? name.length + String(value).length + '"":,'.length : NaN;
}

/**
 * Whether the text is just as long as its fields need, all being strings or flags. It then has no number, no nesting and no
 * room for a repeated field. Most messages are like this, and need no closer look.
 */
function isCompactAndFlat(json: string, parsed: unknown): parsed is JsonObject {
  if (!json.startsWith('{')) return false;
  const fields = parsed as JsonObject;
  let length = '{'.length;
  for (const name in fields) length += compactLength(name, fields[name]);
  return length === json.length;
}

function decodeJson(bytes: Uint8Array | string): Outcome<JsonObject> {
  if ((typeof bytes === 'string' ? Buffer.byteLength(bytes) : bytes.length) > LIMITS.messageBytes) {
    return refuse(
      'too-large',
      null,
      `The message is over ${LIMITS.messageBytes} bytes. Send one fact in each.`,
    );
  }
  let json: string;
  try {
    json = typeof bytes === 'string' ? bytes : utf8.decode(bytes);
  } catch {
    return refuse('not-utf8', null, 'The message is not UTF-8. Encode it as UTF-8 and send it again.');
  }
  let value: unknown;
  try {
    value = JSON.parse(json);
    if (isCompactAndFlat(json, value)) return { ok: true, value };
    if (MAY_HOLD_A_RISKY_NUMBER.test(json)) value = JSON.parse(markLossyNumbers(json));
  } catch (error) {
    const cause = JSON.stringify((error as Error).message);
    return refuse('not-json', null, `The message is not JSON: ${cause}. Send one JSON object.`);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return refuse('not-an-object', null, 'The message is not an object. Send one JSON object with a type.');
  }
  if (nestsDeeperThan(LIMITS.nesting, value)) {
    return refuse('too-deep', null, `The message nests over ${LIMITS.nesting} levels. Send a flat object.`);
  }
  const repeated = repeatedField(json, value);
  if (repeated !== undefined) {
    const field = /^\w{1,100}$/.test(repeated) ? repeated : null;
    return refuse(
      'duplicate-field',
      field,
      `The message has ${quoted(repeated)} twice. Send each field once.`,
    );
  }
  return { ok: true, value: value as JsonObject };
}

function decodeFramed(bytes: Buffer): Outcome<JsonObject> {
  const decoded = decodeJson(bytes.subarray(FRAME_BYTES));
  if (decoded.ok || OPENS_AN_OBJECT.test(bytes.toString('utf8', FRAME_BYTES, LIMITS.messageBytes)))
    return decoded;
  return refuse(
    'not-json',
    null,
    `The message starts like Schema Registry's framing (schema ${bytes.readUInt32BE(1)}), but no JSON object follows. ` +
      'Avro and Protobuf are not read. Send JSON in UTF-8, plain or from the JSON Schema serializer.',
  );
}

/** Reads a message's bytes as one JSON object, plain or in Schema Registry's framing, without yet asking what it says. */
export function decodeMessage(bytes: Uint8Array | string): Outcome<JsonObject> {
  const isFramed = typeof bytes !== 'string' && bytes[0] === 0 && bytes.length >= FRAME_BYTES;
  return isFramed
    ? decodeFramed(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
    : decodeJson(bytes);
}
