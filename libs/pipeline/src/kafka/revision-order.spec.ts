import { Readable } from 'node:stream';
import { eachOnceInOrder } from './revision-order';

async function read(topic: string) {
  const results = topic.split(' ').map(([id, revision]) => ({ id, revision: Number(revision) }));
  const names: string[] = [];
  for await (const { id, revision } of eachOnceInOrder(Readable.from(results))) names.push(id + revision);
  return names.join(' ');
}

it.each([
  ['drops doubles', 'a1 b1 a1 a2 a2', 'a1 b1 a2'],
  ['puts a repaired revision in its place', 'a1 a3 b1 a4 a3 a2', 'a1 b1 a2 a3 a4'],
  ['gives what retention has left', 'a4 b1 a3', 'b1 a3 a4'],
])('reading a topic %s', async (_name, topic, expected) => {
  expect(await read(topic)).toBe(expected);
});
