import { join } from 'node:path';
import { Books, departuresFrom, readCases } from '@kessai/engine/testing';
import { membershipService } from './service';

it.each(readCases(join(__dirname, '../cases')))('$name: $about', async (workedCase) => {
  const books = await new Books(membershipService).send(workedCase.input);
  await books.until(workedCase.until);
  expect(departuresFrom(workedCase, books.published)).toEqual([]);
});
