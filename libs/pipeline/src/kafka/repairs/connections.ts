import type { Socket } from 'node:net';
import { KafkaJSConnectionError } from 'kafkajs';
import Broker from 'kafkajs/src/broker';
import SaslAuthenticator from 'kafkajs/src/broker/saslAuthenticator';
import Connection from 'kafkajs/src/network/connection';
import RequestQueue from 'kafkajs/src/network/requestQueue';

/** A broker that is alive names its versions at once. A frozen one accepts the connection and says nothing. */
const LONGEST_GREETING_MILLISECONDS = 5_000;

const SIZE_BYTES = 4;

interface ConnectionInsides {
  readonly broker: string;
  readonly socket?: Socket;
  readonly requestQueue: { inflight: Map<number, { entry: { apiName: string } }>; destroy(): void };
  connecting?: Promise<boolean>;
  isConnected(): boolean;
  rejectRequests(error: Error): void;
  connect: (this: ConnectionInsides) => Promise<boolean>;
  disconnect: (this: ConnectionInsides, cause?: Error) => Promise<boolean>;
  send: (this: ConnectionInsides, exchange: { request: { apiName: string } }) => Promise<unknown>;
}

const connection = Connection.prototype as ConnectionInsides;

function discard(socket: Socket | undefined): void {
  for (const event of ['data', 'end', 'error', 'timeout']) socket?.removeAllListeners(event);
  socket?.on('error', () => undefined).destroy();
}

/** Half of an answer from the last socket would be read as the start of the next, and that socket's end would close it. */
function reconnectAfresh(): void {
  const { connect } = connection;
  connection.connect = function () {
    if (this.isConnected()) return Promise.resolve(true);
    if (this.connecting) return this.connecting;
    discard(this.socket);
    Object.assign(this, { chunks: [], bytesBuffered: 0, bytesNeeded: SIZE_BYTES });
    return (this.connecting = connect.call(this).finally(() => (this.connecting = undefined)));
  };
}

/** kafkajs waits for the answers first, so dropping a frozen broker would hold up the news of its successor. */
function disconnectAtOnce(): void {
  connection.disconnect = function (cause = new KafkaJSConnectionError('The connection was closed')) {
    Object.assign(this, { authenticatedAt: null, connectionStatus: 'disconnected' });
    this.rejectRequests(cause);
    this.requestQueue.destroy();
    if (this.connecting) this.socket?.destroy(cause);
    else discard(this.socket);
    return Promise.resolve(true);
  };
}

/** kafkajs goes on using a silent connection, and tries the next seed broker only after a connection error. */
function giveUpOnSilence(): void {
  const { send } = connection;
  connection.send = async function (exchange) {
    const silence = (): Error => new KafkaJSConnectionError(`${this.broker} does not answer`);
    const greeting =
      exchange.request.apiName === 'ApiVersions'
        ? setTimeout(() => void this.disconnect(silence()), LONGEST_GREETING_MILLISECONDS)
        : undefined;
    try {
      return await send.call(this, exchange);
    } catch (error) {
      if ((error as Error).name !== 'KafkaJSRequestTimeoutError') throw error;
      // A coordinator holds a join until every member has come, and answers nothing behind it.
      const waiting = [...this.requestQueue.inflight.values()];
      if (!waiting.some(({ entry }) => entry.apiName === 'JoinGroup')) await this.disconnect(silence());
      throw silence();
    } finally {
      clearTimeout(greeting);
    }
  };
}

/** A proxy or load balancer hangs up for a broker that is down. kafkajs would ask that seed broker again and again. */
function passOverSeedsThatHangUp(): void {
  const { send } = connection;
  connection.send = function (exchange) {
    if (exchange.request.apiName !== 'ApiVersions') return send.call(this, exchange);
    return send.call(this, exchange).catch((error: Error) => {
      throw error.name === 'KafkaJSConnectionClosedError' ? new KafkaJSConnectionError(error.message) : error;
    });
  };
}

/** With PLAIN and SCRAM, kafkajs takes a connection lost in mid-exchange for a wrong password, and gives up. */
function tellLostConnectionsFromRefusals(): void {
  const authenticator = SaslAuthenticator.prototype as { authenticate: () => Promise<void> };
  const { authenticate } = authenticator;
  authenticator.authenticate = async function (this: { connection: ConnectionInsides }) {
    const real = this.connection;
    let lost: Error | undefined;
    const send: ConnectionInsides['send'] = (exchange) =>
      real.send(exchange).catch((error: Error) => {
        if (error.name.startsWith('KafkaJSConnection')) lost = error;
        throw error;
      });
    this.connection = Object.assign(Object.create(real) as ConnectionInsides, { send });
    await authenticate.call(this).catch((error: Error) => {
      throw lost && error.message.endsWith(lost.message) ? new KafkaJSConnectionError(lost.message) : error;
    });
  };
}

/** A second caller could otherwise use a broker whose greeting is still under way. */
function countAsConnectedOnceGreeted(): void {
  const broker = Broker.prototype as { isConnected: () => boolean };
  const { isConnected } = broker;
  broker.isConnected = function (this: { versions: object | null }) {
    return this.versions !== null && isConnected.call(this);
  };
}

/** An idle connection re-arms a timer for a moment in the past, for ever. */
function restWhenNothingIsPending(): void {
  const queue = RequestQueue.prototype as { scheduleCheckPendingRequests: () => void };
  const { scheduleCheckPendingRequests } = queue;
  queue.scheduleCheckPendingRequests = function (this: { pending: unknown[] }) {
    if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
  };
}

export function repairConnections(): void {
  reconnectAfresh();
  disconnectAtOnce();
  giveUpOnSilence();
  passOverSeedsThatHangUp();
  tellLostConnectionsFromRefusals();
  countAsConnectedOnceGreeted();
  restWhenNothingIsPending();
}
