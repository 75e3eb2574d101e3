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
import { addUpgrade } from './commands/upgrade';
import { addVerify } from './commands/verify';

const onResults = [addReport, addPayments, addJournal, addExplain, addReconcile];
const onKafka = [addServe, addPublish, addClock, addDeadLetters, addVerify, addRecover, addUpgrade];

/** The commands that load Nest, PostgreSQL's client or Kafka's. */
export const SERVICE_COMMANDS = [addRun, ...onResults, ...onKafka];
