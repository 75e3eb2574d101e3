// Builds all that the package ships: the bundles, and the types of the public libraries.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { replaceTscAliasPaths } from 'tsc-alias';

// In a clone, npm runs this before every `npx kessai`, which needs no types and should start at once.
if (process.env.npm_command === 'exec') {
  if (!existsSync('dist/kessai.js')) await import('./build.mjs');
} else {
  await import('./build.mjs');
  rmSync('dist/types', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { stdio: 'inherit' });
  await replaceTscAliasPaths({ configFile: 'tsconfig.types.json' });
}
