import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { joinKey, type Result, topicOf } from '@kessai/contracts';
import type { ResultSource } from '../results/source';

export const HOSTILE_NAMES = ['<script>', '=1+1', "'; DROP"];

type Payment = Result<'payment'>;

/** 2,500 × 1,000 × 0.04% × 3 days = 3,000 from A, unless changed. */
export function payment(changes: Partial<Payment> = {}): Payment {
  const { kind = 'delay-compensation', date = '2026-06-05', ref = 'D1', amount = '3000' } = changes;
  const { payer = 'A', payee = 'JSCC' } = changes;
  return {
    type: 'payment',
    id: joinKey([kind, date, ref, payer, payee]),
    revision: 1,
    rule: 'JSCC-FAIL 3(1)',
    edition: '2025-09-29',
    security: '9001',
    inputs: { price: '2500', quantity: '1000', priceBasis: '1', rate: '0.04', days: '3' },
    formula: '2,500 × 1,000 × 0.04% × 3 days = 3,000',
    ...{ kind, date, ref, payer, payee, amount, delta: amount, postedOn: date },
    ...changes,
  };
}

/** The price is put right in July: 2,600 × 1,000 × 0.04% × 3 days = 3,120, which is 120 more. */
export const CORRECTED = payment({
  revision: 2,
  amount: '3120',
  delta: '120',
  postedOn: '2026-07-01',
  inputs: { ...payment().inputs, price: '2600' },
  formula: '2,600 × 1,000 × 0.04% × 3 days = 3,120',
});

export function voided(last: Payment, postedOn: string): Payment {
  return {
    ...last,
    revision: last.revision + 1,
    void: true,
    amount: '0',
    delta: `-${last.amount}`,
    postedOn,
  };
}

export function sourceOf(results: readonly Result[]): ResultSource {
  return {
    async *results(topics, mayMatter = () => true) {
      const wanted = results.filter(
        (result) => topics.includes(topicOf(result)) && mayMatter(JSON.stringify(result)),
      );
      yield* await Promise.resolve(wanted);
    },
  };
}

export async function textOf(chunks: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const chunk of chunks) text += chunk;
  return text;
}

/** Lends a folder that holds these files. */
export async function withFiles<Value>(
  files: Readonly<Record<string, string | Uint8Array>>,
  use: (folder: string) => Promise<Value>,
): Promise<Value> {
  const folder = mkdtempSync(join(tmpdir(), 'kessai-output-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
