// Books Kessai's payments in a PostgreSQL table, each revision once, until it is stopped. See docs/integrating.md.
import { Kafka, logLevel } from 'kafkajs';
import pg from 'pg';

const { KAFKA_BROKERS = '127.0.0.1:9092', KESSAI_TOPIC_PREFIX: prefix = '', LEDGER_URL } = process.env;
if (!LEDGER_URL) {
  console.error('Set LEDGER_URL to the PostgreSQL database that is to hold the ledger.');
  process.exit(2);
}

const ledger = new pg.Client(LEDGER_URL);
await ledger.connect();
await ledger.query(`
  CREATE TABLE IF NOT EXISTS ledger (
    id text, revision integer, posted_on date NOT NULL, payer text NOT NULL, payee text NOT NULL, yen numeric NOT NULL,
    PRIMARY KEY (id, revision)
  )`);

/** `delta` stays a string all the way to the database, and is negative when a correction lowers the amount. */
async function book({ type, id, revision, postedOn, payer, payee, delta }) {
  // The nets on clearing-results only add payments up.
  if (type !== 'payment') return;
  const { rowCount } = await ledger.query(
    'INSERT INTO ledger VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (id, revision) DO NOTHING',
    [id, revision, postedOn, payer, payee, delta],
  );
  const outcome = rowCount === 1 ? 'booked' : 'seen before';
  console.log(`${outcome}: ${postedOn} ${payer} to ${payee} ¥${delta} ${id} r${revision}`);
}

const kafka = new Kafka({ brokers: KAFKA_BROKERS.split(','), logLevel: logLevel.ERROR });
const consumer = kafka.consumer({
  groupId: `${prefix}accounting`,
  // That is isolation.level=read_committed: the default here, but not in Java's client.
  readUncommitted: false,
  allowAutoTopicCreation: false,
  maxWaitTimeInMs: 500,
});

// After some faults kafkajs stops consuming and leaves the process alive.
consumer.on(consumer.events.CRASH, ({ payload }) => {
  if (!payload.restart) process.exit(1);
});
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => consumer.disconnect().then(() => ledger.end()));
}

await consumer.connect();
await consumer.subscribe({
  topics: ['penalties', 'cash-obligations', 'clearing-results', 'membership-results'].map(
    (topic) => prefix + topic,
  ),
  fromBeginning: true,
});
// The offset is committed after the entry. A crash between the two repeats a message, which the key absorbs.
await consumer.run({ eachMessage: ({ message }) => book(JSON.parse(message.value)) });
