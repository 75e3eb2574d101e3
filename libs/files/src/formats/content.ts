import type { Row } from '../table/row';
import type { Encoding } from '../types';

export interface Named {
  /** What the user knows it by: the path, then any member of an archive or sheet in square brackets. */
  readonly name: string;
  /** The names that may tell what it holds, the nearest first: a sheet's, then its file's without the ending. */
  readonly titles: readonly string[];
}

/** A CSV or TSV file, or one visible sheet. Its rows must be read before the next table is asked for. */
export interface Table extends Named {
  /** Undefined in a workbook. */
  readonly delimiter?: string;
  /** Whether it is one of several visible sheets, and so may be a cover or notes. */
  readonly amongOthers: boolean;
  /** A few at a time. Throws UnreadableFile if the file turns out to be damaged. */
  readonly rows: AsyncIterable<readonly Row[]>;
}

/** What a file holds. */
export type Content = Named &
  (
    | { readonly format: 'tables'; readonly tables: readonly Table[] }
    | { readonly format: 'json'; readonly text: AsyncIterable<string>; readonly start: string }
    | { readonly format: 'unreadable'; readonly error: unknown }
  );

/** Told how much of the file on disk has been read. */
export type OnBytesRead = (bytesRead: number) => void;

export interface OpenOptions {
  readonly encoding?: Encoding;
  /** How many of a row's cells are headings that the caller knows. The delimiter that gives most is taken. */
  countHeadings(cells: readonly string[]): number;
  /** Refuses an archive or an .xls workbook, which nobody asked for. */
  readonly passOverArchives?: boolean;
  /** Told of what is passed over, such as a hidden sheet. */
  onNotice?(notice: string): void;
  readonly onBytesRead?: OnBytesRead;
}
