import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Kafka, logLevel } from 'kafkajs';
import SaslAuthenticator from 'kafkajs/src/broker/saslAuthenticator';
import { KafkaJSConnectionClosedError } from 'kafkajs/src/errors';
import Connection from 'kafkajs/src/network/connection';
import socketFactory from 'kafkajs/src/network/socketFactory';
import RequestQueue from 'kafkajs/src/network/requestQueue';
import Encoder from 'kafkajs/src/protocol/encoder';
import { repairKafkajs } from '.';
import { ClusterLink } from '../cluster-link';

beforeAll(repairKafkajs);

/** A kafkajs connection to a server that does with each request as it is told. */
async function connectedTo(answer: (socket: Socket, correlationId: Buffer) => void, requestTimeout = 60_000) {
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .on('data', (request: Buffer) => answer(socket, request.subarray(8, 12))),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const logger = { namespace: () => logger, debug: jest.fn(), warn: jest.fn(), error: jest.fn() };
  const connection = new (Connection as any)({
    ...{ host: '127.0.0.1', port: (server.address() as AddressInfo).port, logger },
    ...{ socketFactory: (socketFactory as any)(), connectionTimeout: 60_000, requestTimeout },
  });
  await connection.connect();
  const request = {
    apiKey: 3,
    apiVersion: 0,
    apiName: 'Metadata',
    encode: async () => new (Encoder as any)(),
  };
  return { connection, ask: () => connection.send({ request, response: { decode: String, parse: String } }) };
}

describe('a kafkajs connection', () => {
  it('forgets half an answer when it connects again', async () => {
    let requests = 0;
    const { connection, ask } = await connectedTo((socket, correlationId) => {
      const whole = Buffer.concat([Buffer.from([0, 0, 0, 9]), correlationId, Buffer.from('whole')]);
      if ((requests += 1) === 1) socket.end(whole.subarray(0, 10));
      else socket.write(whole);
    });
    await expect(ask()).rejects.toThrow('Closed connection');
    await connection.connect();
    expect(await ask()).toBe('whole');
    await connection.disconnect();
  });

  it('is given up when it stays silent', async () => {
    const { connection, ask } = await connectedTo(() => undefined, 50);
    await expect(ask()).rejects.toMatchObject({ name: 'KafkaJSConnectionError' });
    expect(connection.isConnected()).toBe(false);
  });

  it('closes without waiting for an answer', async () => {
    const { connection, ask } = await connectedTo(() => connection.disconnect());
    await expect(ask()).rejects.toThrow('The connection was closed');
  });

  it('sets no timer while idle, and still sets one for a request that waits', () => {
    jest.useFakeTimers();
    const queue = new (RequestQueue as any)({ logger: console });
    queue.checkPendingRequests();
    expect(jest.getTimerCount()).toBe(0);

    queue.pending.push({});
    queue.scheduleCheckPendingRequests();
    expect(jest.getTimerCount()).toBe(1);
    jest.useRealTimers();
  });
});

it('tries the next seed broker when the first hangs up, as a proxy does for one that is down', async () => {
  const greeted: number[] = [];
  const servers = [1, 2].map((number) =>
    createServer((socket) => socket.on('data', () => (greeted.push(number), socket.end()))),
  );
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1').unref(), 'listening')));
  const brokers = servers.map((server) => `127.0.0.1:${(server.address() as AddressInfo).port}`);
  const kafka = new Kafka({
    brokers,
    logLevel: logLevel.NOTHING,
    retry: { retries: 1, initialRetryTime: 1 },
  });
  await expect(kafka.admin().connect()).rejects.toThrow('Closed connection');
  expect(greeted).toEqual([1, 2]);
});

it('does not connect again for a request that was under way when its link was closed', async () => {
  let connections = 0;
  const server = createServer((socket) => {
    connections += 1;
    socket.on('error', () => undefined).on('data', () => link.close());
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const brokers = [`127.0.0.1:${(server.address() as AddressInfo).port}`];
  const link = new ClusterLink(
    new Kafka({ brokers, logLevel: logLevel.NOTHING, retry: { initialRetryTime: 1 } }),
  );
  await expect(link.cluster.connect()).rejects.toThrow('has been closed');
  expect(connections).toBe(1);
});

it.each(['plain', 'scram-sha-256'])(
  'tells a connection lost during %s from a wrong password',
  async (mechanism) => {
    const authenticate = (failure: Error) => {
      const logger = { namespace: () => logger, debug: jest.fn(), error: jest.fn() };
      const send = jest
        .fn()
        .mockResolvedValueOnce({ enabledMechanisms: [mechanism.toUpperCase()] })
        .mockRejectedValue(failure);
      const connection = { sasl: { mechanism, username: 'fails', password: 'secret' }, send };
      const versions = { 17: { minVersion: 1, maxVersion: 1 }, 36: { minVersion: 1, maxVersion: 1 } };
      return new (SaslAuthenticator as any)(connection, logger, versions, true).authenticate();
    };
    await expect(authenticate(new KafkaJSConnectionClosedError('Closed connection'))).rejects.toMatchObject({
      name: 'KafkaJSConnectionError',
      retriable: true,
    });
    await expect(authenticate(new Error('Invalid username or password'))).rejects.toMatchObject({
      name: 'KafkaJSSASLAuthenticationError',
    });
  },
);
