import type { Command } from 'commander';
import { counted, readLedger } from '@kessai/statements';
import { recoverWith, SetupError, tickAheadOfWall } from '@kessai/pipeline';
import type { Instant } from '@kessai/rules';
import { STATE_OPTION, withInstallation } from '../installation';
import { parseMoment } from '../moments';
import { serviceArgument, servicesNamed } from '../services';

interface RecoverOptions {
  readonly ledger?: string;
  readonly partialLedger: boolean;
  readonly clock?: Instant;
  readonly state?: string;
}

async function recover(wanted: string, options: RecoverOptions): Promise<void> {
  const { ledger: path, partialLedger, clock, state } = options;
  const services = servicesNamed(wanted);
  if (path === undefined && services.some(({ payments }) => payments.length > 0))
    throw new SetupError(
      'Give --ledger: without what accounting has booked, payments would be booked again.',
    );
  const ledger = path === undefined ? [] : await readLedger(path);
  await withInstallation(state, async (installation) => {
    const refusal = clock === undefined ? undefined : tickAheadOfWall(clock, installation.config);
    if (refusal) throw new SetupError(`--clock: ${refusal.message}`);
    for (const service of services) {
      const recovered = await recoverWith(service, installation, { ledger, partialLedger, clock });
      const outcome = !recovered
        ? 'is not behind, and was left as it is'
        : recovered.missing.length > 0
          ? `has been brought up to date with ${counted(recovered.booked, 'payment')} from the ledger. Start it, and run kessai verify once it has caught up`
          : 'has been brought up to date from Kafka alone. Start it';
      console.log(`${service.name} ${outcome}.`);
    }
  });
}

export function addRecover(program: Command): void {
  program
    .command('recover')
    .description('bring a stopped service up to date when Kafka has lost some of what its database missed')
    .addArgument(serviceArgument('<service>'))
    .option('--ledger <file>', 'what accounting has booked: CSV or .xlsx with id, revision and amount')
    .option('--partial-ledger', 'accept a ledger that leaves out payments which Kessai still has', false)
    .option(
      '--clock <instant>',
      'the last tick that the service acted on, if its journal has lost that',
      parseMoment,
    )
    .option(...STATE_OPTION)
    .action(recover);
}
