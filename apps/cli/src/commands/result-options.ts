import { createWriteStream, existsSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import {
  type Caveats,
  NO_CAVEATS,
  ONLY_PART,
  printable,
  requireParticipant,
  type ResultSource,
  resultsInFolder,
} from '@kessai/statements';
import { SetupError } from '@kessai/pipeline';
import { SOME_REFUSED } from '../exit-status';
import { withKafka } from '../kafka';
import { caveatsOf } from '../run-notes';

export const DEFAULT_OUT = 'kessai-out';

export interface ResultOptions {
  readonly from?: string;
  readonly out?: string;
  readonly kafka?: boolean;
  readonly participant?: string;
}

type Chunks = Iterable<string> | AsyncIterable<string>;

/** Call it after the command's own arguments, since the folder comes last. */
export function takingResults(command: Command): Command {
  return command
    .argument('[folder]', 'the same as --from')
    .option('--from <folder>', `the folder that run wrote (default: ${DEFAULT_OUT})`)
    .option('--out <folder>', 'the same as --from, as run spells it')
    .option('--kafka', 'read the topics at KAFKA_BROKERS instead');
}

/** The folder to read; undefined for the topics. */
export function folderOf(
  argument: string | undefined,
  { from, out, kafka }: ResultOptions,
): string | undefined {
  if (out !== undefined && !existsSync(out)) {
    const meaning = '--out names the folder that run wrote; --to names a file to write.';
    throw new SetupError(printable(`${out} does not exist. ${meaning}`));
  }
  const folders = [...new Set([argument, from, out])].filter((folder) => folder !== undefined);
  if (folders.length + Number(kafka ?? false) > 1) {
    throw new SetupError('Give one place to read from: a folder, or --kafka. --to names a file to write.');
  }
  return kafka ? undefined : (folders[0] ?? DEFAULT_OUT);
}

export function warnOfPart(folder: string): void {
  console.error(printable(`${folder} ${ONLY_PART}`));
}

/** With only part of the results, the status is 1, unless what the command gives `isRightInPart`. */
export function withResults(
  argument: string | undefined,
  options: ResultOptions & { readonly isRightInPart?: boolean },
  use: (source: ResultSource, caveats: Caveats) => Promise<void>,
): Promise<void> {
  const checked = async (source: ResultSource, caveats = NO_CAVEATS): Promise<void> => {
    if (options.participant !== undefined) await requireParticipant(source, options.participant);
    await use(source, caveats);
  };
  const folder = folderOf(argument, options);
  if (folder === undefined) return withKafka(checked);
  const [source, caveats] = [resultsInFolder(folder), caveatsOf(folder)];
  if (caveats.isPartial) {
    warnOfPart(folder);
    if (!options.isRightInPart) process.exitCode = SOME_REFUSED;
  }
  return checked(source, caveats);
}

export const TO_OPTION = ['--to <file>', 'where to write it; - is standard output'] as const;

export async function writeTo(path: string, chunks: Chunks): Promise<void> {
  const toTerminal = path === '-';
  try {
    await pipeline(Readable.from(chunks), toTerminal ? process.stdout : createWriteStream(path), {
      end: !toTerminal,
    });
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE') return;
    if (syscall === undefined) throw error;
    throw new SetupError(
      printable(`Cannot write ${path} (${code}). Check the path, and close the file if it is open.`),
    );
  }
}
