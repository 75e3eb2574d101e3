import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subset } from 'semver';
import { ROOT } from './support/command';

interface Manifest {
  readonly engines?: { readonly node?: string };
}

const read = (name: string): unknown => JSON.parse(readFileSync(join(ROOT, name), 'utf8'));

it('claims no version of Node that a locked package does not support', () => {
  const claimed = (read('package.json') as Manifest).engines?.node ?? '*';
  const { packages } = read('package-lock.json') as { packages: Record<string, Manifest> };
  const narrower = Object.entries(packages)
    .filter(([, { engines }]) => !subset(claimed, engines?.node ?? '*'))
    .map(([path, { engines }]) => `${path} needs ${engines?.node}`);
  expect(narrower).toEqual([]);
  expect(packages['']?.engines?.node).toBe(claimed);
});
