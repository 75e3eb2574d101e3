import { readFileSync } from 'node:fs';

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** By the nearest rank. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((first, second) => first - second);
  return sorted[Math.ceil((percent / 100) * sorted.length) - 1] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 50);

/** The most resident memory that a running process has had. Linux only, like `cpuSeconds`. */
export function peakMegabytes(pid: number | undefined): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
}

export function cpuSeconds(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

/** Starts a watch on the share of the machine's CPU time that a hypervisor gives to others, in percent. */
export function watchSteal(): () => number {
  const read = (): number[] => readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).slice(1).map(Number);
  const before = read();
  return () => {
    const spent = read().map((ticks, index) => ticks - (before[index] ?? 0));
    return (100 * (spent.at(-1) ?? 0)) / spent.reduce((sum, ticks) => sum + ticks);
  };
}

export function shown(value: number, places = 0): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: places, maximumFractionDigits: places });
}

/** Prints one figure and, if it has a target, whether that is met. */
export function report(name: string, figure: string, target?: { wanted: string; met: boolean }): void {
  const verdict = target ? `${target.met ? 'met' : 'MISSED'}: ${target.wanted}` : '';
  console.log(`  ${name.padEnd(52)} ${figure.padEnd(26)} ${verdict}`.trimEnd());
}

export function reportRatio(name: string, ratio: number, bound: 'at least' | 'at most', limit: number): void {
  const met = bound === 'at least' ? ratio >= limit : ratio <= limit;
  report(name, `${shown(ratio, 2)} ×`, { wanted: `${bound} ${limit}`, met });
}
