import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from 'kafkajs';
import Batch from 'kafkajs/src/consumer/batch';
import ConsumerGroup from 'kafkajs/src/consumer/consumerGroup';
import Runner from 'kafkajs/src/consumer/runner';
import { refusalIn } from '../cluster-link';

/** What a fetch meets while a partition changes hands. */
const LEADER_HAS_MOVED = new Set([
  'LEADER_NOT_AVAILABLE',
  'NOT_LEADER_FOR_PARTITION',
  'REPLICA_NOT_AVAILABLE',
  'KAFKA_STORAGE_ERROR',
  'KafkaJSBrokerNotFound',
  'KafkaJSConnectionError',
  'KafkaJSConnectionClosedError',
]);

const PAUSE_MILLISECONDS = 200;
const JOIN_ATTEMPTS = 25;

interface GroupInsides {
  readonly cluster: Cluster;
  joining?: Promise<void>;
  joinAndSync: (this: GroupInsides) => Promise<void>;
  recoverFromFetch: (this: GroupInsides, error: Error & { type?: string }) => Promise<void>;
}

interface RunnerInsides {
  readonly running: boolean;
  readonly fetchManager: { stop(): Promise<void> };
  fetch: (this: RunnerInsides, nodeId: string) => Promise<unknown[]>;
}

const group = ConsumerGroup.prototype as GroupInsides;

/** kafkajs rebalances the whole group when a leader moves, and stops fetching from every broker when one is away. */
function followLeadersQuietly(): void {
  const { recoverFromFetch } = group;
  group.recoverFromFetch = async function (error) {
    if (!LEADER_HAS_MOVED.has(error.type ?? error.name)) return recoverFromFetch.call(this, error);
    await sleep(PAUSE_MILLISECONDS);
    await this.cluster.refreshMetadata();
  };
}

/** A coordinator that is new, or has just moved, loads its groups first. kafkajs takes that for a crash. */
function waitForTheCoordinator(): void {
  const { joinAndSync } = group;
  group.joinAndSync = async function () {
    for (let attempt = 1; ; attempt += 1) {
      try {
        return await joinAndSync.call(this);
      } catch (error) {
        if (refusalIn(error) !== 'GROUP_LOAD_IN_PROGRESS' || attempt === JOIN_ATTEMPTS) throw error;
        await sleep(PAUSE_MILLISECONDS);
      }
    }
  };
}

/** There is a fetcher for each broker, and each would join for itself on seeing a new partition. */
function joinOnceAtATime(): void {
  const { joinAndSync } = group;
  group.joinAndSync = function () {
    return (this.joining ??= joinAndSync.call(this).finally(() => (this.joining = undefined)));
  };
}

/**
 * When a broker joins or leaves, kafkajs replaces its fetchers, even if it has been stopped meanwhile. The new ones
 * fetch nothing, at once and for ever, and the process never sees another event.
 */
function stopFetchersThatOutliveTheConsumer(): void {
  const runner = Runner.prototype as RunnerInsides;
  const { fetch } = runner;
  runner.fetch = function (nodeId) {
    if (!this.running) void this.fetchManager.stop();
    return fetch.call(this, nodeId);
  };
}

/** Markers and aborted records take offsets. The clock waits for those too, so the handler must see them pass. */
function deliverBatchesThatHoldNoMessage(): void {
  Object.assign(Batch.prototype as object, {
    isEmptyDueToFiltering: () => false,
    isEmpty(this: { messagesWithinOffset: unknown[] }) {
      return this.messagesWithinOffset.length === 0;
    },
  });
}

export function repairConsumer(): void {
  followLeadersQuietly();
  waitForTheCoordinator();
  joinOnceAtATime();
  stopFetchersThatOutliveTheConsumer();
  deliverBatchesThatHoldNoMessage();
}
