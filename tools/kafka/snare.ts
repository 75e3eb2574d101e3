const API_KEYS = { Produce: 0, AddPartitionsToTxn: 24, EndTxn: 26 };

export type SnaredRequest = keyof typeof API_KEYS;
export const SNARED_REQUESTS = Object.keys(API_KEYS) as SnaredRequest[];

export interface SnareOptions {
  /** How many to catch. One by default. */
  readonly times?: number;
  /** Catches the first such request, and then one in so many. */
  readonly every?: number;
  /** Only from clients with such an id: a command's is `kessai`, and a service's is its consumer group. */
  readonly client?: RegExp;
  /** Only on the way to the broker with this id. */
  readonly broker?: number;
}

/** Which requests the proxy is to interfere with. It stands until it has caught them all, or is cancelled. */
export class Snare {
  /** The answers that have been lost, or the requests that have been held and let go. */
  caught = 0;
  private seen = 0;
  private left: number;

  constructor(
    private readonly request: SnaredRequest,
    private readonly options: SnareOptions,
    /** What to do while the request is held. Without it, the answer is lost. */
    readonly meanwhile?: () => Promise<unknown>,
  ) {
    this.left = options.times ?? 1;
  }

  cancel(): void {
    this.left = 0;
  }

  /** A request begins with its length, API key, version, correlation id and client id. */
  claims(frame: Buffer, brokerId: number): boolean {
    const { client, broker = brokerId, every = 1 } = this.options;
    if (this.left === 0 || broker !== brokerId || frame.readInt16BE(4) !== API_KEYS[this.request])
      return false;
    if (client && !client.test(frame.toString('utf8', 14, 14 + frame.readInt16BE(12)))) return false;
    if (this.seen++ % every !== 0) return false;
    this.left -= 1;
    return true;
  }
}
