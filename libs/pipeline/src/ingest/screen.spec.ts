import { defineService, intake, waivers } from '@kessai/engine';
import { readConfig } from '../runtime/config';
import { Context } from '../runtime/context';
import { createLogger } from '../runtime/logging';
import { Screen } from './screen';

const service = defineService({ name: 'screen', intakes: [intake(waivers)], units: [] });
const screen = new Screen(new Context(service, readConfig({}), createLogger('silent')));
const TEXT = '{"type":"waiver","ref":"D1","date":"2026-06-01","reason":"late"}';

function screened(text: string) {
  const records = [{ origin: { file: 'one', line: 1 }, bytes: Buffer.from(text) }];
  return screen.sort('settlement-status', { records }).accepted[0]!;
}

describe("a message's own text", () => {
  it.each([TEXT, TEXT.replace('}', ',"cancelled":false}')])(
    'is kept if writing the message out would give the same: %s',
    (text) => {
      const { json, message } = screened(text);
      expect([json, JSON.stringify(message)]).toEqual([text, text]);
    },
  );

  it.each([
    ['another order', '{"type":"waiver","date":"2026-06-01","ref":"D1","reason":"late"}'],
    ['a line break', `${TEXT}\n`],
    ['an escape', TEXT.replace('late', '\\u006cate')],
    ['Japanese', TEXT.replace('late', '遅延')],
    ['an unknown field', TEXT.replace('}', ',"by":"me"}')],
    ["Schema Registry's framing", `\0\0\0\0\x07${TEXT}`],
  ])('is not kept if it has %s', (_name, text) => {
    expect(screened(text)).toMatchObject({ json: undefined, message: { ref: 'D1' } });
  });
});
