// Writes the JSON Schemas, the AsyncAPI document and the messages page. With --check, only names what is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { stringify } from 'yaml';
import { asyncApiDocument } from './asyncapi';
import { INPUT_TYPES, inputSchema, RESULT_TYPES, resultSchema } from './json-schemas';
import { messagesPage } from './messages-page';

/** The text of each file, by its path. */
async function generate(): Promise<Map<string, string>> {
  const files = new Map([
    ['asyncapi.yaml', stringify(asyncApiDocument())],
    ['docs/messages.md', messagesPage()],
  ]);
  for (const type of INPUT_TYPES) files.set(`schemas/${type}.json`, JSON.stringify(inputSchema(type)));
  for (const type of RESULT_TYPES) files.set(`schemas/${type}.json`, JSON.stringify(resultSchema(type)));
  for (const [filepath, text] of files) {
    files.set(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  process.chdir(join(__dirname, '../..'));
  const files = await generate();
  const present = existsSync('schemas') ? readdirSync('schemas').map((name) => `schemas/${name}`) : [];
  const stale = [...new Set([...files.keys(), ...present])].filter(
    (path) => !existsSync(path) || readFileSync(path, 'utf8') !== files.get(path),
  );
  if (values.check) {
    for (const path of stale) console.error(`${path} is out of date. Run: npm run generate`);
    process.exitCode = stale.length > 0 ? 1 : 0;
    return;
  }
  mkdirSync('schemas', { recursive: true });
  for (const path of stale) {
    const text = files.get(path);
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  console.log(`${stale.length} of ${files.size} files changed.`);
}

void main();
