import { Command } from 'commander';
import { addClock } from './commands/clock';
import { addDeadLetters } from './commands/dead-letters';
import { addExplain } from './commands/explain';
import { addJournal } from './commands/journal';
import { addPayments } from './commands/payments';
import { addPublish } from './commands/publish';
import { addReconcile } from './commands/reconcile';
import { addRecover } from './commands/recover';
import { addReport } from './commands/report';
import { addRun } from './commands/run';
import { addServe } from './commands/serve';
import { addTemplate } from './commands/template';
import { addUpgrade } from './commands/upgrade';
import { addVerify } from './commands/verify';

/** Set from package.json by the build. */
declare const KESSAI_VERSION: string | undefined;

export function createProgram(): Command {
  const program = new Command('kessai')
    .description("Applies Japan's post-trade rulebooks to settlement events.")
    .version(typeof KESSAI_VERSION === 'string' ? KESSAI_VERSION : 'unbuilt')
    .showHelpAfterError('Add --help to see how it is used.')
    .exitOverride();
  const onFiles = [addRun, addTemplate];
  const onResults = [addReport, addPayments, addJournal, addExplain, addReconcile];
  const onKafka = [addServe, addPublish, addClock, addDeadLetters, addVerify, addRecover, addUpgrade];
  for (const add of [...onFiles, ...onResults, ...onKafka]) add(program);
  return program;
}
