import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFile, Parser } from '@asyncapi/parser';
import { INPUT_TOPICS, RESULT_TOPICS } from '@kessai/contracts';
import { INPUT_TYPES, RESULT_TYPES } from './json-schemas';

const ROOT = join(__dirname, '../..');
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

it('finds the generated files up to date', () => {
  const args = [require.resolve('tsx/cli'), join(__dirname, 'main.ts'), '--check'];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

it("has AsyncAPI's parser accept the document, with an operation for every topic and message", async () => {
  const { document, diagnostics } = await fromFile(new Parser(), join(ROOT, 'asyncapi.yaml')).parse();
  const errorsAndWarnings = diagnostics.filter(({ severity }) => severity <= 1);
  expect(errorsAndWarnings).toEqual([]);

  for (const [operations, topics, types] of [
    [document!.operations().filterByReceive(), INPUT_TOPICS, INPUT_TYPES],
    [document!.operations().filterBySend(), RESULT_TOPICS, RESULT_TYPES],
  ] as const) {
    const channels = operations.flatMap((operation) => operation.channels().all());
    const messages = operations.flatMap((operation) => operation.messages().all());
    expect(new Set(channels.map((channel) => channel.address()))).toEqual(new Set(topics));
    expect(new Set(messages.map((message) => message.payload()!.title()))).toEqual(new Set(types));
  }
});

it('lists every code with which the libraries refuse an input', () => {
  const REFUSAL = /refused?\(\s*'([\w-]+)'|code: '([\w-]+)', field/g;
  const codes = readdirSync(join(ROOT, 'libs'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.spec)\.ts$/.test(path) && !path.includes('testing'))
    .flatMap((path) => [...read(`libs/${path}`).matchAll(REFUSAL)].map((match) => match[1] ?? match[2]));
  expect(codes).toEqual(expect.arrayContaining(['not-json', 'closed-day', 'bad-quote']));
  const page = read('docs/messages.md');
  expect(codes.filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
});
