import { createHash, randomUUID } from 'node:crypto';
import { access, constants, mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type IsoDate, monthOf } from '@kessai/rules';
import type { Config } from '../runtime/config';
import { describeError, SetupError } from '../runtime/errors';

/** Undefined if old history is to be dropped. */
export function archiveRoot({ KESSAI_ARCHIVE = 'kessai-archive' }: Config): string | undefined {
  return KESSAI_ARCHIVE.toLowerCase() === 'none' ? undefined : resolve(KESSAI_ARCHIVE);
}

export function fateOfHistory(config: Config): string {
  const root = archiveRoot(config);
  return root === undefined ? 'is dropped' : `moves to ${root}`;
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and needs no such step.
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

/** Where one service puts what the horizon cuts. */
export class ArchiveFolder {
  readonly path: string;

  constructor(root: string, service: string) {
    this.path = join(root, service);
  }

  async prepare(): Promise<void> {
    try {
      await mkdir(this.path, { recursive: true });
      await access(this.path, constants.W_OK);
      for (const parent of [dirname(this.path), dirname(dirname(this.path))]) await syncFolder(parent);
    } catch (error) {
      throw new SetupError(
        `Cannot write the archive to ${this.path}: ${describeError(error)}. ` +
          'Set KESSAI_ARCHIVE to another folder, or to none to drop old history.',
      );
    }
  }

  /** Resolves once the file is whole on disk. Its name comes from its content, so writing it again changes nothing. */
  async write(kind: string, lastDay: IsoDate, records: readonly string[]): Promise<void> {
    const text = Buffer.from(`${records.join('\n')}\n`);
    const digest = createHash('sha256').update(text).digest('hex').slice(0, 16);
    const folder = join(this.path, monthOf(lastDay));
    const draft = join(this.path, `.${randomUUID()}.partial`);
    await mkdir(folder, { recursive: true });
    try {
      await writeFile(draft, await promisify(gzip)(text), { flush: true });
      await rename(draft, join(folder, `${kind}-${lastDay}-${digest}.jsonl.gz`));
    } finally {
      await rm(draft, { force: true });
    }
    for (const changed of [folder, this.path]) await syncFolder(changed);
  }
}
