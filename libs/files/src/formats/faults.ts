import { UnreadableFile } from '../reading';

/** Whatever goes wrong while a packed or binary format is taken apart is the file's fault. */
export function damaged(cause: unknown): UnreadableFile {
  if (cause instanceof UnreadableFile) return cause;
  const { code, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
  const isOverrun = code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS';
  const detail = JSON.stringify(isOverrun ? 'a part of it is cut short' : message.slice(0, 200));
  return new UnreadableFile(`The file is damaged (${detail}). Fetch it again, or open it and save it anew.`);
}

export const locked = (): UnreadableFile =>
  new UnreadableFile('The file has a password. Open it, and save what it holds with none.');
