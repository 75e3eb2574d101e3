import { join } from 'node:path';
import { Books } from '@kessai/engine/testing';
import { readInputs } from '@kessai/files';
import { dayReportedOn } from './moments';
import { SERVICES } from './services';

it('examples/default gives the figures of the manual', async () => {
  const messages: any[] = [];
  for await (const records of readInputs([join(__dirname, '../../../examples/default')], {}))
    messages.push(...records.map((record) => record.refusal ?? record.message));
  const lastDay = messages
    .flatMap((message) => dayReportedOn(message) ?? [])
    .sort()
    .at(-1)!;
  const books = await (await new Books(...SERVICES).send(messages)).until(lastDay);

  // In millions, before the reserve: 9,000 − 3,000 − 400 − 2 − 1,500 = 4,098, and 6,000 − 3,000 − 200 − 1 = 2,799.
  // The reserve of 2,299 takes a third of each, and the recovery returns a tenth of the charges.
  expect(
    books.standing('payment').map(({ ref, payer, payee, amount }) => [ref, payer, payee, amount].join(' ')),
  ).toEqual([
    'ITACHI/cash KAME JSCC 1366000000',
    'ITACHI/cash TANUKI JSCC 819600000',
    'ITACHI/cash TSURU JSCC 546400000',
    'ITACHI/index-futures KAME JSCC 933000000',
    'ITACHI/index-futures TSURU JSCC 933000000',
    'R-1 JSCC KAME 229900000',
    'R-1 JSCC TANUKI 81960000',
    'R-1 JSCC TSURU 147940000',
  ]);
  expect(books.standing('alert')).toMatchObject([{ code: 'suspension-ground', participant: 'ITACHI' }]);
});
