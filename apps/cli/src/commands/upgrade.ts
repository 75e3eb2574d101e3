import type { Command } from 'commander';
import { SetupError, upgradeService } from '@kessai/pipeline';
import type { IsoDate } from '@kessai/rules';
import { STATE_OPTION, withInstallation } from '../installation';
import { parseDay } from '../moments';
import { serviceArgument, servicesNamed } from '../services';
import { describeUpgrade } from '../upgrade-text';

interface UpgradeOptions {
  readonly dryRun: boolean;
  readonly from?: IsoDate;
  readonly state?: string;
}

async function upgrade(wanted: string, { state, ...options }: UpgradeOptions): Promise<void> {
  await withInstallation(state, async (installation) => {
    // A rehearsal would log each step as if it were taken.
    const config = options.dryRun
      ? { ...installation.config, KESSAI_LOG_LEVEL: 'error' as const }
      : installation.config;
    const faults: string[] = [];
    for (const service of servicesNamed(wanted)) {
      try {
        console.log(
          describeUpgrade(service.name, await upgradeService(service, { ...installation, config }, options)),
        );
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        faults.push(error.message);
      }
    }
    if (faults.length > 0) throw new SetupError([...new Set(faults)].join('\n'));
    if (options.dryRun) console.log('This was a dry run: nothing was changed.');
  });
}

export function addUpgrade(program: Command): void {
  program
    .command('upgrade')
    .description(
      "list what this release corrects in a stopped service's books, or name the first date to correct",
    )
    .addArgument(serviceArgument('<service>'))
    .option('--dry-run', 'list the deltas, and change nothing', false)
    .option('--from <date>', 'leave the results of earlier dates as they were published', parseDay)
    .option(...STATE_OPTION)
    .action(upgrade);
}
