import { type Draft, joinKey } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { plain } from '../money/decimal';
import { specialCharges } from './charges';
import { cite, type Default, isProvisional, survivorsOf } from './default';
import { refunds } from './refunds';
import { excessUnpaid } from './unpaid';
import { type Cover, depositsLeft, runWaterfall } from './waterfall';

function waterfallOf(facts: Default, date: IsoDate, cover: Cover, left: string): Draft<'default-waterfall'> {
  const { qualification, loss, layers, uncovered } = cover;
  return {
    type: 'default-waterfall',
    id: joinKey(['default-waterfall', date, facts.defaulter, qualification]),
    date,
    ...cite('78, 79'),
    participant: facts.defaulter,
    qualification,
    loss,
    provisional: isProvisional(facts),
    layers,
    uncovered: plain(uncovered),
    depositsLeft: left,
    members: survivorsOf(facts, qualification).length,
  };
}

/** Arts. 78 and 79, whole: the waterfall of each loss, the charges for what it leaves, and their refunds. */
export function settleDefault(facts: Default, date: IsoDate): Draft[] {
  const covers = runWaterfall(facts);
  const left = plain(depositsLeft(facts, covers));
  const charged = covers.flatMap((cover) => specialCharges(facts, date, cover));
  const charges = charged.filter((draft) => draft.type === 'payment');
  return [
    ...covers.map((cover) => waterfallOf(facts, date, cover, left)),
    ...charged,
    ...excessUnpaid(facts, date, charges),
    ...refunds(charges, facts.recoveries),
  ];
}
