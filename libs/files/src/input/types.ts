import type { InputMessage, InputType, Refusal } from '@kessai/contracts';

export interface FileOrigin {
  readonly file: string;
  readonly line: number;
  /** The heading or letter of the column at fault, in a table. */
  readonly column?: string;
}

/** One message read from a file, already validated, or one row or line that was refused. */
export type FileRecord =
  | { readonly origin: FileOrigin; readonly message: InputMessage; readonly refusal?: undefined }
  | { readonly origin: FileOrigin; readonly refusal: Refusal; readonly original: Uint8Array };

export interface ReadOptions {
  /** The type of rows that do not give their own. */
  readonly type?: InputType;
  /** Files and folders to pass over when reading a folder, such as the run's own output. */
  readonly exclude?: readonly string[];
  /** Something that the user should know and that refuses nothing: an unknown field, what a file's reader skipped. */
  onNotice?(notice: string): void;
  onProgress?(progress: { file: string; bytesRead: number; bytesInAll: number }): void;
}
