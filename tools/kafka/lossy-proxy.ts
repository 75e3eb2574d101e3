import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';

const API_KEYS = { Produce: 0, AddPartitionsToTxn: 24, EndTxn: 26 };

export type LosableRequest = keyof typeof API_KEYS;
export const LOSABLE_REQUESTS = Object.keys(API_KEYS) as LosableRequest[];

export interface LossOptions {
  /** How many answers to lose. One by default. */
  readonly times?: number;
  /** Loses the answer to the first such request, and then to one in so many. */
  readonly every?: number;
  /** Only those of the clients with such an id: `kessai` for a command, and a service's consumer group. */
  readonly client?: RegExp;
}

/** An order to lose answers, which stands until it is carried out or cancelled. */
export class Loss {
  /** The answers that a broker has given and its client has not had. */
  lost = 0;
  private seen = 0;
  private left: number;

  constructor(
    private readonly request: LosableRequest,
    private readonly options: LossOptions,
  ) {
    this.left = options.times ?? 1;
  }

  cancel(): void {
    this.left = 0;
  }

  claims(frame: Buffer): boolean {
    if (this.left === 0 || frame.readInt16BE(4) !== API_KEYS[this.request]) return false;
    const clientId = frame.toString('utf8', 14, 14 + frame.readInt16BE(12));
    if (this.options.client?.test(clientId) === false) return false;
    if (this.seen++ % (this.options.every ?? 1) !== 0) return false;
    this.left -= 1;
    return true;
  }
}

/** Calls back with each whole request or response, its four bytes of length included. */
function onFrames(socket: Socket, take: (frame: Buffer) => void): void {
  let [chunks, held, wanted] = [[] as Buffer[], 0, 4];
  socket.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    held += chunk.length;
    if (held < wanted) return;
    let bytes = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    while (bytes.length >= (wanted = bytes.length < 4 ? 4 : 4 + bytes.readUInt32BE(0))) {
      take(bytes.subarray(0, wanted));
      bytes = bytes.subarray(wanted);
    }
    [chunks, held] = [bytes.length === 0 ? [] : [bytes], bytes.length];
  });
}

/** Stands before brokers on loopback. When told, it lets a request through and cuts the connection in place of the answer. */
export class LossyProxy {
  private readonly losses: Loss[] = [];
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();

  async forward(port: number, brokerPort: number): Promise<void> {
    const server = createServer({ noDelay: true }, (client) =>
      this.join(client, connect({ host: '127.0.0.1', port: brokerPort, noDelay: true })),
    );
    await once(server.listen(port, '127.0.0.1'), 'listening');
    this.servers.push(server);
  }

  /** At whichever broker the next such requests go to. */
  lose(request: LosableRequest, options: LossOptions = {}): Loss {
    const loss = new Loss(request, options);
    this.losses.push(loss);
    return loss;
  }

  /** Cancels every loss. */
  heal(): void {
    for (const loss of this.losses.splice(0)) loss.cancel();
  }

  async stop(): Promise<void> {
    const closed = this.servers.splice(0).map((server) => once(server.close(), 'close'));
    for (const socket of this.sockets) socket.destroy();
    await Promise.all(closed);
  }

  private join(client: Socket, broker: Socket): void {
    for (const [socket, other] of [
      [client, broker],
      [broker, client],
    ] as const) {
      this.sockets.add(socket);
      socket.on('error', () => undefined);
      socket.on('close', () => (this.sockets.delete(socket), other.destroySoon()));
    }
    const byCorrelationId = new Map<number, Loss>();
    onFrames(client, (request) => {
      const loss = this.losses.find((each) => each.claims(request));
      if (loss) byCorrelationId.set(request.readInt32BE(8), loss);
      if (broker.writable) broker.write(request);
    });
    onFrames(broker, (response) => {
      if (!client.writable) return;
      const loss = byCorrelationId.get(response.readInt32BE(4));
      if (!loss) return void client.write(response);
      loss.lost += 1;
      client.destroy();
    });
  }
}
