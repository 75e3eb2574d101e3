import { atOnce, calendarDays, defineUnit, instruments, participants, readCalendar } from '@kessai/engine';
import {
  addDays,
  endOfDay,
  factAsOf,
  type Instant,
  type IsoDate,
  jgb,
  monthOf,
  startOfDay,
} from '@kessai/rules';
import { confirmation } from './confirmation';
import {
  agreements,
  doubtfulIssues,
  notices,
  pairedOff,
  payingIssues,
  timetables,
  tradesByPairDay,
  tradesDue,
} from './shelves';

const FAR_OFF_DAYS = 30;

/** Watches the calendar and the clock for all the pairs that settle on one day. */
export const settlementDay = defineUnit<[]>({
  name: 'settlement-day',
  opensAt: atOnce,
  evaluate(desk, date) {
    const timetable = jgb.timetableOf(date, (instant) => readCalendar(desk, instant));
    if (!desk.hasReached(timetable.publishAt)) return {};
    const { bojNetExtended: isExtended } =
      desk.read(calendarDays, monthOf(date)).current.find((day) => day.date === date) ?? {};
    return { notes: [timetables.note([date], { ...timetable, isExtended })], opens: [confirmation.on(date)] };
  },
});

/** Reads an instrument once for all the pairs that trade it. */
export const issueDay = defineUnit<[security: string]>({
  name: 'issue-day',
  opensAt: atOnce,
  evaluate(desk, date, security) {
    const [instrument] = desk.read(instruments, security).current;
    if (!instrument) return {};
    const doubts = jgb.issueDoubts(instrument, date).map((doubt) => doubtfulIssues.note([date], doubt));
    const pays = jgb.paysOn(instrument, readCalendar(desk), date);
    return { notes: pays ? [payingIssues.note([date], security), ...doubts] : doubts };
  },
});

/** One pair's instructions and matching notice for one settlement day. */
export const netting = defineUnit<jgb.Parties>({
  name: 'netting',
  opensAt: atOnce,
  evaluate(desk, settlementDate, ...parties) {
    const timetableOn = (date: IsoDate): jgb.Timetable | undefined => desk.notes(timetables, date)[0];
    const timetable = timetableOn(settlementDate);
    if (!timetable) {
      // A trade may have been moved from a day that would be cut before this one comes. Reading it now keeps it.
      if (!desk.hasReached(startOfDay(addDays(settlementDate, -FAR_OFF_DAYS)))) {
        for (const { fact } of desk.list(tradesByPairDay, settlementDate, ...parties).histories.flat())
          if (fact) timetableOn(fact.settlementDate);
      }
      return {};
    }

    const day = { settlementDate, parties, timetable };
    const trades = desk.list(tradesByPairDay, settlementDate, ...parties);
    const agreement = jgb.agreementHistoryOn(desk.read(agreements, ...parties).histories, settlementDate);
    const received = desk.read(notices, settlementDate, ...parties).histories;
    const reference = {
      participants: parties
        .flatMap((party) => desk.read(participants, party).histories)
        .flatMap((history) => jgb.participantOn(history, settlementDate) ?? []),
      payingIssues: new Set(desk.notes(payingIssues, settlementDate)),
      // A cut-off is no part of the netting, and may be agreed on the day.
      agreement: factAsOf(agreement, endOfDay(settlementDate)),
      isExtended: timetable.isExtended,
    };

    const { settlements, alerts } = jgb.settlePairDay({
      ...day,
      trades: trades.histories,
      agreement,
      calendar: readCalendar(desk, timetable.fixedAt),
      timetableOn,
    });
    const instructions = jgb.instructionsOf(day, settlements, reference);
    const hasReached = (instant: Instant): boolean => desk.hasReached(instant);
    const noticeDeadline = factAsOf(agreement, timetable.fixedAt)?.noticeDeadline;
    const due = timetable.isOpen ? trades.current.filter((trade) => jgb.fallsOn(trade, day)) : [];
    const tradeIds = due.map(({ tradeId }) => tradeId);
    const doubts = desk.notes(doubtfulIssues, settlementDate);
    return {
      results: [
        ...instructions,
        ...jgb.matchingNotice({ ...day, instructions, received, noticeDeadline, hasReached }),
        ...alerts,
        ...due.flatMap((trade) => jgb.tradeDoubts(trade, doubts)),
        ...(instructions.length > 0 ? jgb.unusableCodes(day, reference.participants) : []),
      ],
      notes: [
        ...(tradeIds.length > 0 ? [tradesDue.note([settlementDate], { parties, tradeIds })] : []),
        ...jgb.pairedOffFaces(instructions).map((face) => pairedOff.note([settlementDate, ...parties], face)),
      ],
    };
  },
});
