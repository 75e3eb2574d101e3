import { stat } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { Allowance } from '../archives/allowance';
import { admitGzip, gunzip } from '../archives/gzip';
import { type Member, Zip } from '../archives/zip';
import { compareNames, ENDINGS, holdsData, isClutter, passedOverNotice } from '../file-names';
import { UnreadableFile } from '../reading';
import { decodeText } from '../text/encoding';
import { peek } from '../text/peek';
import { tablesOfSheets } from '../workbook/sheets';
import { xlsSheets } from '../xls/workbook';
import { isOfficePackage, xlsxSheets } from '../xlsx/workbook';
import type { Content, Named, OpenOptions, Table } from './content';
import { openText } from './open-text';
import { drain, hold, type Stored, streamOf } from './stored';

const SIGNATURES = { zip: 'PK\x03\x04', emptyZip: 'PK\x05\x06', gzip: '\x1f\x8b', xls: '\xd0\xcf\x11\xe0' };
const MOST_NESTED_ARCHIVES = 2;

/** A file on disk, or in an archive. */
interface Source {
  readonly name: string;
  /** Its own name, with the ending. */
  readonly fileName: string;
  /** How many archives it is inside. One that is in none has its path for a name. */
  readonly depth: number;
  readonly allowance: Allowance;
  bytes(): AsyncGenerator<Buffer, void>;
}

type Contents = AsyncGenerator<Content, void>;

const namesOf = ({ name, fileName }: Source): Named => ({ name, titles: [parse(fileName).name] });

/** Progress is counted in the bytes on disk, which an archive reports for its members. */
const within = (options: OpenOptions): OpenOptions => ({ ...options, onBytesRead: undefined });

function demandAsked(what: string, { passOverArchives }: OpenOptions): void {
  if (!passOverArchives) return;
  throw new UnreadableFile(
    `Passed over: ${what} in a folder may be a stale copy. To have it read, name it or give --archives; else move it away.`,
  );
}

function enterArchive({ depth }: Source, options: OpenOptions): number {
  demandAsked('an archive', options);
  if (depth < MOST_NESTED_ARCHIVES) return depth + 1;
  throw new UnreadableFile(`Archives may be nested ${MOST_NESTED_ARCHIVES} deep. Unpack the outer one.`);
}

/** An archive is read as a folder is. */
async function* openMembers(zip: Zip, archive: Source, options: OpenOptions): Contents {
  const depth = enterArchive(archive, options);
  const files = zip.members
    .filter(({ name }) => !name.endsWith('/') && !name.split('/').some(isClutter))
    .sort((first, second) => compareNames(first.name, second.name));
  const others = files.map(({ name }) => name).filter((name) => !holdsData(name));
  if (others.length === files.length) {
    throw new UnreadableFile(
      `The archive holds nothing to read. Give one with files that end in ${ENDINGS}.`,
    );
  }
  if (others.length > 0) options.onNotice?.(`${archive.name}: ${passedOverNotice('an archive', others)}`);

  async function* checkedBytes(member: Member): AsyncGenerator<Buffer, void> {
    const unpack = zip.admit(member);
    // The checksum comes last, and no figure may be given before it is known to be right.
    await drain(unpack());
    yield* unpack(options.onBytesRead);
  }
  for (const member of files.filter(({ name }) => holdsData(name))) {
    const names = { name: `${archive.name} [${member.name}]`, fileName: basename(member.name) };
    yield* open({ ...archive, ...names, depth, bytes: () => checkedBytes(member) }, within(options));
  }
}

async function* openZip(stored: Stored, source: Source, options: OpenOptions): Contents {
  const zip = await Zip.open(stored, source.allowance);
  try {
    if (isOfficePackage(zip)) {
      yield tablesOfSheets(namesOf(source), await xlsxSheets(zip, options.onBytesRead), options);
    } else yield* openMembers(zip, source, options);
  } finally {
    zip.close();
  }
}

async function* openGzip(stored: Stored, source: Source, options: OpenOptions): Contents {
  const depth = enterArchive(source, options);
  await admitGzip(stored, source.allowance);
  const fileName = source.fileName.replace(/\.gz$/i, '');
  yield* open(
    { ...source, fileName, depth, bytes: () => gunzip(stored, options.onBytesRead) },
    within(options),
  );
}

/** A file's first bytes tell its format; its ending may be wrong. */
async function* open(source: Source, options: OpenOptions): Contents {
  const file = namesOf(source);
  const bytes = source.bytes();
  try {
    const { head, all } = await peek(bytes, 8);
    const signature = Buffer.concat(head).toString('latin1', 0, 8);
    const is = (format: keyof typeof SIGNATURES): boolean => signature.startsWith(SIGNATURES[format]);
    // A pipe, like a member of an archive, can be read only once.
    const stored = async (): Promise<Stored> =>
      source.depth === 0 && (await stat(source.name)).isFile() ? source.name : hold(all);

    if (is('zip') || is('emptyZip')) yield* openZip(await stored(), source, options);
    else if (is('gzip')) yield* openGzip(await stored(), source, options);
    else if (is('xls')) {
      const sheets = xlsSheets(await hold(all));
      demandAsked('an .xls workbook', options);
      yield tablesOfSheets(file, sheets, options);
    } else {
      const text = decodeText(all, signature, options.encoding);
      yield await openText(file, parse(source.fileName).ext, text, options);
    }
  } catch (error) {
    yield { ...file, format: 'unreadable', error };
  } finally {
    await bytes.return();
  }
}

/** What a file holds; or, for an archive, what each member does. Each must be read before the next is asked for. */
export function contentsOf(path: string, options: OpenOptions): Contents {
  // A zip or gzip file reports its own progress, from the start again.
  let furthest = 0;
  const onBytesRead = (bytesRead: number): void =>
    options.onBytesRead?.((furthest = Math.max(furthest, bytesRead)));
  async function* bytes(): AsyncGenerator<Buffer, void> {
    let bytesRead = 0;
    for await (const chunk of streamOf(path) as AsyncIterable<Buffer>) {
      onBytesRead((bytesRead += chunk.length));
      yield chunk;
    }
  }
  const source = { name: path, fileName: basename(path), depth: 0, allowance: new Allowance(), bytes };
  return open(source, { ...options, onBytesRead });
}

/** Every table of a file. Throws UnreadableFile, or the system's error, if any part of it cannot be read. */
export async function* tablesIn(path: string, options: OpenOptions): AsyncGenerator<Table, void> {
  for await (const content of contentsOf(path, options)) {
    if (content.format === 'tables') yield* content.tables;
    if (content.format !== 'unreadable') continue;
    const { name, error } = content;
    if (name === path || !(error instanceof UnreadableFile)) throw error;
    throw new UnreadableFile(`${name.slice(path.length).trim()} ${error.message}`);
  }
}
