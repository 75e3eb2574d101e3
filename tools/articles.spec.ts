import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

it('finds every file that the table of articles names', () => {
  const page = readFileSync(join(ROOT, 'docs/articles.md'), 'utf8');
  const files = [...page.matchAll(/`([^`\s]+\.ts)`/g)].map((match) => match[1]!);
  expect(files).toContain('fails/compensation.ts');
  expect(files.filter((file) => !existsSync(join(ROOT, 'libs/rules/src', file)))).toEqual([]);
});
