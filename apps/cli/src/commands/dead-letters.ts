import type { Command } from 'commander';
export function addDeadLetters(program: Command): void {
  program.command('dead-letters');
}
