import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { Snare, type SnaredRequest, type SnareOptions } from './snare';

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

/**
 * Stands before brokers on loopback. When told, it lets a request through and cuts the connection in place of the
 * answer.
 */
export class LossyProxy {
  private readonly snares: Snare[] = [];
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();

  async forward(brokerId: number, port: number, brokerPort: number): Promise<void> {
    const server = createServer({ noDelay: true }, (client) =>
      this.join(brokerId, client, connect({ host: '127.0.0.1', port: brokerPort, noDelay: true })),
    );
    await once(server.listen(port, '127.0.0.1'), 'listening');
    this.servers.push(server);
  }

  /** Loses the answers to the next such requests. */
  lose(request: SnaredRequest, options: SnareOptions = {}): Snare {
    return this.set(new Snare(request, options));
  }

  /** Keeps the next such requests from the broker while something else is done, so that a race has one outcome. */
  hold(request: SnaredRequest, meanwhile: () => Promise<unknown>, options: SnareOptions = {}): Snare {
    return this.set(new Snare(request, options, meanwhile));
  }

  /** Cancels every snare. */
  heal(): void {
    this.snares.length = 0;
  }

  async stop(): Promise<void> {
    const closed = this.servers.splice(0).map((server) => once(server.close(), 'close'));
    for (const socket of this.sockets) socket.destroy();
    await Promise.all(closed);
  }

  private set(snare: Snare): Snare {
    this.snares.push(snare);
    return snare;
  }

  private join(brokerId: number, client: Socket, broker: Socket): void {
    for (const [socket, other] of [
      [client, broker],
      [broker, client],
    ] as const) {
      this.sockets.add(socket);
      socket.on('error', () => undefined);
      socket.on('close', () => (this.sockets.delete(socket), other.destroySoon()));
    }
    const toLose = new Map<number, Snare>();
    onFrames(client, (request) => {
      const snare = this.snares.find((each) => each.claims(request, brokerId));
      if (snare?.meanwhile) {
        broker.cork();
        void snare.meanwhile().finally(() => ((snare.caught += 1), broker.uncork()));
      } else if (snare) toLose.set(request.readInt32BE(8), snare);
      if (broker.writable) broker.write(request);
    });
    onFrames(broker, (response) => {
      if (!client.writable) return;
      const snare = toLose.get(response.readInt32BE(4));
      if (!snare) return void client.write(response);
      snare.caught += 1;
      client.destroy();
    });
  }
}
