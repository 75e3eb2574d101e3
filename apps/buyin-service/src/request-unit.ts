import { defineBoard, defineUnit, STILL_OPEN } from '@kessai/engine';
import { buyin, type IsoDate, startOfDay } from '@kessai/rules';

/** Each day that changes a request leaves its new state here, under the day on which it was made. */
export const requestChanges = defineBoard<buyin.RequestRecord, [security: string, date: IsoDate]>(
  'request-changes',
);

/** States where one day's requests stand. It runs after the days do, so a long tick publishes each status once. */
export const requestUnit = defineUnit<[security: string]>({
  name: 'requests',
  opensAt: startOfDay,
  evaluate(desk, date, security) {
    const changes = desk.notes(requestChanges, security, date);
    const latest = [...new Map(changes.map((request) => [request.requestId, request])).values()];
    const lastDays = latest.map(({ status, closedOn }) =>
      status === 'open' ? STILL_OPEN : (closedOn ?? date),
    );
    return {
      results: latest.flatMap((request) => buyin.reportRequest(request, security)),
      lastDay: lastDays.sort().at(-1),
    };
  },
});
