import { LIMITS } from '../limits';
import { decodeMessage } from './decode';
import { validateInput } from './validate';

const refusalOf = (bytes) => (decodeMessage(bytes) as any).refusal;
const padded = (bytes) => `{"a":"${'x'.repeat(bytes - 8)}"}`;
const nested = (levels) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`;

function read(json): any {
  const decoded = decodeMessage(json);
  return decoded.ok ? validateInput(decoded.value) : decoded;
}

describe('decodeMessage', () => {
  it('reads UTF-8, with or without a byte-order mark', () => {
    for (const mark of ['', '\ufeff']) {
      expect(decodeMessage(Buffer.from(`${mark}{"name":"証券"}`))).toEqual({
        ok: true,
        value: { name: '証券' },
      });
    }
  });

  it("reads JSON in Schema Registry's framing as it reads plain JSON", () => {
    for (const json of [
      '{"name":"証券"}',
      ' { "a": 1 }',
      '{"type":',
      '{"a":1,"a":2}',
      padded(LIMITS.messageBytes),
    ]) {
      const framed = Buffer.concat([Buffer.from([0, 0, 0, 0x7b, 0xff]), Buffer.from(json)]);
      expect(decodeMessage(framed)).toEqual(decodeMessage(json));
    }
  });

  it.each(['', '\x0aprice\xd0\x0f', '{\x02', '\0\x0a\x05price', '2'])(
    'says that %j in that framing is not JSON',
    (payload) => {
      expect(refusalOf(Buffer.from(`\0\0\0\0\x07${payload}`, 'latin1'))).toMatchObject({
        code: 'not-json',
        message: expect.stringMatching(/schema 7\b.*Avro and Protobuf/),
      });
    },
  );

  it.each([
    ['not-json', Buffer.from([0, 0, 0])],
    ['not-utf8', Buffer.from([0x7b, 0x8f, 0xd8, 0x7d])],
    ['not-json', ''],
    ['not-json', '{"type":'],
    ['not-json', '{"a":NaN}'],
    ['not-an-object', '[]'],
    ['not-an-object', 'null'],
    ['not-an-object', '7'],
  ])('refuses as %s, with a remedy: %s', (code, bytes) => {
    expect(refusalOf(bytes)).toEqual({ code, field: null, message: expect.stringMatching(/send/i) });
  });

  it('limits a message by its bytes, not its characters', () => {
    expect(decodeMessage(padded(LIMITS.messageBytes)).ok).toBe(true);
    expect(refusalOf(padded(LIMITS.messageBytes + 1)).code).toBe('too-large');
    // 400,000 characters of 3 bytes each.
    expect(refusalOf(`{"a":"${'あ'.repeat(400_000)}"}`).code).toBe('too-large');
  });

  it('limits nesting', () => {
    expect(decodeMessage(nested(LIMITS.nesting)).ok).toBe(true);
    expect(refusalOf(nested(LIMITS.nesting + 1)).code).toBe('too-deep');
  });

  it.each([
    ['{"rate":1,"rate":2}', 'rate'],
    ['{"rate" : 1, "r\\u0061te" : 2}', 'rate'],
    ['{"nettings":[{"face":1,"face":2}]}', 'face'],
    ['{"\\u0000":1,"\\u0000":2}', null],
  ])('refuses a field that comes twice: %s', (json, field) => {
    expect(refusalOf(json)).toMatchObject({ code: 'duplicate-field', field });
  });

  it.each(['{"a":[{"face":1},{"face":2}],"face":3}', '{"a":"\\"a\\": {","b":":a"}'])(
    'sees no repeated field in %s',
    (json) => expect(decodeMessage(json)).toEqual({ ok: true, value: JSON.parse(json) }),
  );
});

describe('a JSON number', () => {
  const rate = (literal) => read(`{"type":"reference-rate","date":"2026-06-01","rate":${literal}}`);

  it.each([
    ['0.1', '0.1'],
    ['-0', '0'],
    ['1e3', '1000'],
    ['1.5e-7', '0.00000015'],
    ['123456789012.345', '123456789012.345'],
    ['9007199254740991', '9007199254740991'],
    ['2500.50000000000000000000', '2500.5'],
  ])('%s has lost no digit, and is %s', (literal, value) => expect(rate(literal).value.rate).toBe(value));

  it.each([
    '9007199254740993',
    '100000000000000000',
    '0.30000000000000004',
    '1.00000000000000000001',
    '1e400',
    '1e-400',
  ])('%s may have lost digits, and is refused', (literal) => {
    expect(rate(literal).refusal).toMatchObject({
      field: 'rate',
      message: expect.stringContaining('in quotes'),
    });
  });

  it('is left alone inside a string', () => {
    const name = ':1.00000000000000000001';
    expect(read(`{"type":"participant","participant":"A","name":"${name}"}`).value.name).toBe(name);
  });
});

describe('a message of a megabyte built to be slow', () => {
  const notice = '{"type":"jgb-notice","from":"A","to":"B","settlementDate":"2026-06-01","nettings":';
  const priced = (field, value) =>
    JSON.stringify({
      type: 'price',
      security: '7203',
      date: '2026-06-01',
      kind: 'close',
      value: '1',
      [field]: value,
    });

  // Work that grew with the square of the length would outlast the test's time limit many times over.
  it.each([
    ['brackets', `{"a":${'['.repeat(490_000)}${']'.repeat(490_000)}}`, 'too-deep'],
    ['escapes', `{"a":1e1,"b":{"c":"${'\\"'.repeat(490_000)}"}}`, 'unknown-type'],
    ['spaces', `{"a":{"b":"c"${' '.repeat(990_000)}}}`, 'unknown-type'],
    ['digits in a string', `{"a":"${':1'.repeat(200_000)}${'1'.repeat(500_000)}"}`, 'unknown-type'],
    ['a number', priced('value', 7).replace(':7}', `:1.${'0'.repeat(990_000)}1}`), 'invalid-field'],
    ['a decimal', priced('value', `${'0'.repeat(990_000)}x`), 'invalid-field'],
    ['a security', priced('security', '7'.repeat(990_000)), 'invalid-field'],
    ['an instant', priced('time', `2026-06-01T00:00:00.${'0'.repeat(990_000)}Z`), 'invalid-field'],
    ['a list', `${notice}[${'{},'.repeat(330_000)}{}]}`, 'invalid-field'],
  ])('is refused in a few words: %s', (_, json, code) => {
    const { refusal } = read(json);
    expect(refusal.code).toBe(code);
    expect(refusal.message.length).toBeLessThan(700);
  });
});
