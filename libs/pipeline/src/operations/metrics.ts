import { Counter, Gauge, Registry } from 'prom-client';
import { startOfDay } from '@kessai/rules';
import type { Context } from '../runtime/context';
import type { Monitor, Readings } from './monitor';

const GAUGES: Record<string, [help: string, valueOf: (readings: Readings) => number]> = {
  kessai_clock_seconds: ['The business clock, in Unix time', ({ clock }) => clock / 1000],
  kessai_clock_wait_seconds: [
    'How long the oldest tick has waited',
    ({ clockWaitSeconds }) => clockWaitSeconds,
  ],
  kessai_horizon_seconds: [
    'The start of the first day that facts may be about, in Unix time; 0 while all is kept',
    ({ horizon }) => (horizon === null ? 0 : startOfDay(horizon) / 1000),
  ],
  kessai_queued_units: ['Units due for evaluation', ({ queued }) => queued],
  kessai_evaluation_pending: ['1 while stored inputs or ticks await evaluation', ({ busy }) => busy],
  kessai_outbox_messages: ['Messages not yet published', ({ outbox }) => outbox],
  kessai_dead_letters: ['Inputs refused since the database was made', ({ deadLetters }) => deadLetters],
};

const COUNTERS: Record<keyof Context['counts'], [name: string, help: string]> = {
  ingested: ['kessai_ingested_messages_total', 'Messages that this replica has read'],
  evaluated: ['kessai_evaluated_units_total', 'Units that this replica has evaluated'],
  published: ['kessai_published_messages_total', 'Messages that this replica has published'],
};

/** Prometheus text, read afresh for each scrape. What cannot be read is left out, and `kessai_up` says so. */
export async function renderMetrics(monitors: readonly Monitor[]): Promise<{ type: string; text: string }> {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labels: string[]): Gauge =>
    new Gauge({ name, help, labelNames: ['service', ...labels], registers: [registry] });
  const up = gauge('kessai_up', '1 if the database and the broker answered');
  const lag = gauge('kessai_input_lag_messages', 'Offsets not yet stored', 'source');
  const alerts = gauge('kessai_open_alerts', 'Alerts that stand', 'code');
  const gauges = Object.entries(GAUGES).map(([name, [help, valueOf]]) => ({
    metric: gauge(name, help),
    valueOf,
  }));

  for (const [count, [name, help]] of Object.entries(COUNTERS)) {
    const counter = new Counter({ name, help, labelNames: ['service'], registers: [registry] });
    for (const { context } of monitors) {
      counter.inc({ service: context.service.name }, context.counts[count as keyof Context['counts']]);
    }
  }
  await Promise.all(
    monitors.map(async (monitor) => {
      const service = monitor.context.service.name;
      // Lag first, so that a scrape that shows none also shows all the work that those inputs have caused.
      const lags = await monitor.lag().catch(() => undefined);
      for (const { source, messages } of lags ?? []) lag.set({ service, source }, messages);
      const stored = await Promise.all([monitor.readings(), monitor.openAlerts()]).catch(() => undefined);
      up.set({ service }, lags && stored ? 1 : 0);
      if (!stored) return;
      for (const { metric, valueOf } of gauges) metric.set({ service }, valueOf(stored[0]));
      for (const { code, count } of stored[1]) alerts.set({ service, code }, count);
    }),
  );
  return { type: registry.contentType, text: await registry.metrics() };
}
