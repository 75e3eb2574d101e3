import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_TOPICS, type Result, RESULT_TOPICS, RESULTS, type ResultTopic } from '@kessai/contracts';
import { NoInputError } from '@kessai/files';
import { printable } from '../text';

/** A run's folder, or the topics. */
export interface ResultSource {
  /** Every revision; those of one result come in order. A source may skip the JSON that `mayMatter` turns down. */
  results(topics: readonly ResultTopic[], mayMatter?: (json: string) => boolean): AsyncIterable<Result>;
}

async function* linesOf(path: string): AsyncGenerator<string[]> {
  let unfinished = '';
  try {
    for await (const chunk of createReadStream(path, 'utf8')) {
      const lines = (unfinished + String(chunk)).split('\n');
      unfinished = lines.pop() ?? '';
      yield lines;
    }
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'is missing' : 'cannot be read';
    throw new NoInputError(printable(`${path} ${cause}. Restore it, or do the run again.`), { cause: error });
  }
  yield [unfinished];
}

function parsed(json: string): Result | undefined {
  try {
    const result = JSON.parse(json) as Result;
    return Object.hasOwn(RESULTS, result.type) && typeof result.id === 'string' ? result : undefined;
  } catch {
    return undefined;
  }
}

export function resultsInFolder(folder: string): ResultSource {
  const pathOf = (topic: ResultTopic): string => join(folder, `${topic}.jsonl`);
  if (!RESULT_TOPICS.some((topic) => existsSync(pathOf(topic)))) {
    const remedy = 'Give the folder that "kessai run" wrote with --from, or read the topics with --kafka.';
    throw new NoInputError(printable(`There are no results in ${folder}. ${remedy}`));
  }
  return {
    async *results(topics, mayMatter = () => true) {
      // A folder written by the first release has no file for a later topic.
      const written = topics.filter((topic) => FIRST_TOPICS.includes(topic) || existsSync(pathOf(topic)));
      for (const path of written.map(pathOf)) {
        let number = 0;
        for await (const lines of linesOf(path)) {
          for (const line of lines) {
            number += 1;
            if (line.trim() === '' || !mayMatter(line)) continue;
            const result = parsed(line);
            if (!result) {
              throw new NoInputError(printable(`${path}, line ${number} is not a result. Do the run again.`));
            }
            yield result;
          }
        }
      }
    },
  };
}
