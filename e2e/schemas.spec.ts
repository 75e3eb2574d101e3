import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';
import { SERVICES } from '@kessai/cli';
import { INPUTS, type JsonObject, RESULTS, resultTypeOf, topicOf, validateInput } from '@kessai/contracts';
import { Books, readCases } from '@kessai/engine/testing';
import { readInputs } from '@kessai/files';
import { EXAMPLE, kessai, readResults, ROOT, Scratch } from './support/command';
import { price, status, STOCK, tick } from './support/messages';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

// Ajv reads the shipped files alone, and knows nothing of zod.
const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
for (const type of Object.keys({ ...INPUTS, ...RESULTS }))
  ajv.addSchema(JSON.parse(read(`schemas/${type}.json`)), type);

const fits = (message) => ajv.validate(resultTypeOf(message), message);
const faultsOf = (messages) =>
  messages.flatMap((message) => (fits(message) ? [] : `${JSON.stringify(message)}: ${ajv.errorsText()}`));

const scratch = new Scratch();
afterAll(() => scratch.remove());

describe('the example', () => {
  const inputs: object[] = [];
  let results;

  beforeAll(async () => {
    for await (const records of readInputs([EXAMPLE], {})) {
      for (const record of records) {
        if (record.refusal) throw new Error(record.refusal.message);
        inputs.push(JSON.parse(JSON.stringify(record.message)));
      }
    }
    const out = scratch.path();
    const refused = scratch.jsonLines([price('2026-05-08', 'dear')]);
    expect(await kessai(['run', EXAMPLE, refused, '--out', out])).toMatchObject({ status: 1 });
    results = readResults(out);
  });

  it('has inputs that fit their schemas, as `kessai publish` sends them', () => {
    expect(inputs.length).toBeGreaterThan(100);
    expect(faultsOf(inputs)).toEqual([]);
  });

  it('has results that fit theirs, and so does a dead letter', () => {
    expect(results.length).toBeGreaterThan(100);
    expect(results.filter(({ type }) => type === 'dead-letter')).toHaveLength(1);
    expect(faultsOf(results)).toEqual([]);
  });

  it('lets a result gain a field, but not lose one or hold money in a number', () => {
    const { delta, ...payment } = results.find(({ type }) => type === 'payment');
    expect(fits({ ...payment, delta, added: 1 })).toBe(true);
    expect(fits(payment)).toBe(false);
    expect(fits({ ...payment, delta: Number(delta) })).toBe(false);
  });

  it.each(SERVICES.map((service) => [service.name, service] as const))(
    'has %s send only what the AsyncAPI document says that it sends',
    async (name, service) => {
      const { operations } = parse(read('asyncapi.yaml'));
      const { published } = await new Books(service).send(inputs);
      for (const { input, until } of readCases(join(ROOT, `apps/${name}-service/cases`)))
        published.push(...(await (await new Books(service).send(input)).until(until)).published);
      expect(published).not.toEqual([]);
      for (const result of published) {
        const topic = topicOf(result);
        expect(operations[`${name}.send.${topic}`]?.messages).toContainEqual({
          $ref: `#/channels/${topic}/messages/${resultTypeOf(result)}`,
        });
      }
    },
  );
});

describe('the input schemas and Kessai', () => {
  const cancelled = { type: 'delivery-status', obligationId: 'D-1', date: '2026-06-01', cancelled: true };
  const verdicts = (message: object) => [fits(message), validateInput(message as JsonObject).ok];

  it.each([
    ['a cancellation that has only its key', true, cancelled],
    ['a cancellation that has the whole fact', true, status('D-1', { cancelled: true })],
    ['a cancellation without its date', false, { ...cancelled, date: undefined }],
    ['a key that cancels nothing', false, { ...cancelled, cancelled: false }],
    ['a cancelled tick', false, { ...tick('2026-06-01T17:00'), cancelled: true }],
    ['nulls for absent fields', true, { ...STOCK, name: null, tickTable: null, cancelled: null }],
    ['a null for a required field', false, { ...STOCK, kind: null }],
    ['an unknown field', true, { ...STOCK, desk: 'east' }],
    ['a day that does not exist', false, price('2026-02-30', '1')],
    ['a time without an offset', false, { ...STOCK, time: '2026-06-01T17:00:00' }],
  ])('both judge %s: %s', (_, verdict, message) => {
    expect(verdicts(message)).toEqual([verdict, verdict]);
  });

  const ratio = { type: 'collateral-ratio', purpose: 'clearing-fund', kind: 'stock', date: '2026-06-01' };
  const NUMBERS = [-1, 0, 0.5, 1, 100, 100.5, 101];
  const SPELLINGS = ['007', '1.00', '0.00', '.5', '1e3', '1,000', '', '9'.repeat(18), '9'.repeat(19)];

  it.each([
    ['rate', { type: 'reference-rate', date: '2026-06-01' }],
    ['couponRate', STOCK],
    ['value', price('2026-06-01', '1')],
    ['unsettled', status('D-1')],
    ['tradingUnit', STOCK],
    ['ratio', ratio],
  ])('agree on the range and spelling of %s', (field, message) => {
    const values = [...NUMBERS, ...NUMBERS.map(String), ...SPELLINGS, '0.000000000001', '0.0000000000001'];
    const judged = values.map((value) => ({ value, verdicts: verdicts({ ...message, [field]: value }) }));
    expect(judged.filter(({ verdicts: [schema, kessai] }) => schema !== kessai)).toEqual([]);
    expect(new Set(judged.map(({ verdicts: [schema] }) => schema))).toEqual(new Set([true, false]));
  });
});
