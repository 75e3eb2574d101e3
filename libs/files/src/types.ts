import type { InputMessage, InputType, PriceKind, Refusal } from '@kessai/contracts';
import type { Overrides } from './table/overrides';

export interface FileOrigin {
  /** The path; then, in square brackets, any member of an archive, or sheet among several. */
  readonly file: string;
  readonly line: number;
  /** The heading or letter of the column at fault, in a table. */
  readonly column?: string;
}

/** One message read from a file, already validated, or one row or line that was refused. */
export type FileRecord =
  | { readonly origin: FileOrigin; readonly message: InputMessage; readonly refusal?: undefined }
  | { readonly origin: FileOrigin; readonly refusal: Refusal; readonly original: Uint8Array };

/** Something that was read, but may not be what the user meant. */
export interface Warning {
  readonly code: 'repeated-key' | 'similar-code' | 'unused-option' | 'doubtful-amount';
  readonly message: string;
  /** The file whose name the message starts with, if it is of one. */
  readonly file?: string;
}

/** How the columns under one header were read. */
export interface TableSummary {
  readonly file: string;
  readonly line: number;
  /** Empty for a public layout. */
  readonly types: readonly InputType[];
  /** A column with no field is ignored. */
  readonly columns: readonly { readonly heading: string; readonly field?: string }[];
}

export const ENCODINGS = ['utf-8', 'shift_jis', 'euc-jp', 'utf-16le', 'utf-16be', 'windows-1252'] as const;

export type Encoding = (typeof ENCODINGS)[number];

export interface ReadOptions {
  /** The type of rows that do not give their own. */
  readonly type?: InputType;
  /** The kind of prices whose row, heading and file name do not give one. */
  readonly priceKind?: PriceKind;
  /** The encoding of files that have no byte-order mark. By default it is found from their bytes. */
  readonly encoding?: Encoding;
  /** Reads the archives and .xls workbooks in a folder too. One that is named is always read. */
  readonly archives?: boolean;
  readonly overrides?: Overrides;
  /** Files and folders to pass over when reading a folder, such as the run's own output. */
  readonly exclude?: readonly string[];
  /** Something that the user should know and that refuses nothing: an unknown field, what a file's reader skipped. */
  onNotice?(notice: string, file?: string): void;
  onWarning?(warning: Warning): void;
  onTable?(table: TableSummary): void;
  /** Both counts are over all the files. */
  onProgress?(progress: { file: string; bytesRead: number; bytesInAll: number }): void;
}
