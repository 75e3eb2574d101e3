// Bundles the command, each service and the two public libraries into dist/. Dependencies stay outside.
import { readdirSync, readFileSync, renameSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const common = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  tsconfig: 'tsconfig.base.json',
  define: { KESSAI_VERSION: JSON.stringify(version) },
  outdir: 'dist',
  write: false,
  logLevel: 'warning',
};

/** The public libraries load one another, so that a program that uses several holds one copy of each. */
const siblings = {
  name: 'siblings',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@kessai\/(contracts|rules)$/ }, ({ path }) => ({
      path: `${path.replace('@kessai', '.')}.js`,
      external: true,
    })),
};

const services = readdirSync('apps').filter((name) => name.endsWith('-service'));

const builds = await Promise.all([
  build({
    ...common,
    entryPoints: {
      kessai: 'apps/cli/src/main.ts',
      ...Object.fromEntries(services.map((name) => [name, `apps/${name}/src/main.ts`])),
    },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...common,
    entryPoints: {
      index: 'tools/package-root.ts',
      contracts: 'libs/contracts/src/index.ts',
      rules: 'libs/rules/src/index.ts',
    },
    plugins: [siblings],
  }),
]);

// Each file is replaced whole, so that a program that starts during a build never reads half of one.
for (const { path, contents, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
}
