import { SERVICES } from '@kessai/cli';
import { POSITION_PAYMENT_KINDS, validateInput } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import { DerivativesMarket, PositionOracle, SMALL_MARKET } from '.';
import { Episode } from './episode';
import { Totals } from './oracle';
import { positions } from './positions';
import { World } from './world';

const CLEARING = SERVICES.filter(({ name }) => name === 'clearing');
const withoutZeros = (totals: Totals) => new Map([...totals].filter(([, figure]) => figure !== 0n));

it.each(['2026-04-27', '2019-06-27'])(
  'the story of positions from %s comes to its own figures',
  async (firstDay) => {
    const world = new World({ ...SMALL_MARKET, firstDay });
    const episode = new Episode(world, 0);
    const expected = positions(episode);
    const books = await new Books(...CLEARING).send([
      ...episode.messages,
      { type: 'clock', time: world.at(7, '23:59') },
    ]);

    const found = new Totals();
    for (const { kind, payer, payee, security, amount } of books.standing('payment') as any[]) {
      if (!POSITION_PAYMENT_KINDS.includes(kind)) continue;
      if (payer === 'JSCC') found.add(`${payee} ${security} ${kind}`, BigInt(amount));
      else found.add(`${payer} ${security} ${kind}`, -BigInt(amount));
    }
    for (const { participant, bond, face } of books.standing('futures-delivery'))
      found.add(`${participant} ${bond} face`, BigInt(face));
    expect(books.standing('alert')).toEqual([]);
    expect(withoutZeros(found)).toEqual(withoutZeros(expected));
  },
);

it("the oracle of the benchmark's positions agrees through an expiry, and finds one yen too many", async () => {
  const market = new DerivativesMarket({ sides: 300, series: 24, accounts: 30, hasExpiry: true });
  const [books, oracle] = [new Books(...CLEARING), new PositionOracle()];
  for (const day of [market.opening(), market.tradingDay(0), market.tradingDay(1)]) {
    const messages = [...day.messages()];
    expect(messages.map((message) => validateInput(message))).toEqual(
      messages.map((value) => ({ ok: true, value })),
    );
    await books.send([...messages, day.close]);
    oracle.add(day);
  }
  expect(await oracle.disagreements(books.published)).toEqual([]);
  const [payment] = books.standing('payment', { kind: 'option-exercise' });
  const raised = { ...payment!, amount: String(BigInt(payment!.amount) + 1n) };
  expect(await oracle.disagreements([...books.published, raised])).toHaveLength(1);
});
