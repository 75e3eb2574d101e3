import type { Command } from 'commander';
import type { Service } from '@kessai/engine';
import { SetupError, withVerifier } from '@kessai/pipeline';
import { SOME_REFUSED } from '../exit-status';
import { STATE_OPTION, withInstallation } from '../installation';
import { secondsFrom } from '../moments';
import { serviceArgument, servicesNamed } from '../services';
import { describeVerification, isSound, type Verified } from '../verification-text';

interface VerifyOptions {
  readonly repair: boolean;
  readonly ignoreDoubles: boolean;
  readonly json: boolean;
  readonly wait: number;
  readonly state?: string;
}

function verifyService(
  service: Service,
  installation: Parameters<typeof withVerifier>[1],
  { repair, ignoreDoubles }: VerifyOptions,
): Promise<Verified | undefined> {
  return withVerifier(service, installation, async (verifier) => {
    const repaired = repair ? await verifier.repair() : [];
    const verification = await verifier.verify();
    const findings = verification.findings.filter(({ kind }) => !ignoreDoubles || kind !== 'doubled');
    return { service: service.name, ...verification, findings, repaired };
  });
}

async function verify(wanted: string, options: VerifyOptions): Promise<void> {
  await withInstallation(options.state, async (installation) => {
    const absent: string[] = [];
    const services = servicesNamed(wanted);
    for (const service of services) {
      const verified = await verifyService(
        service,
        { ...installation, patienceSeconds: options.wait },
        options,
      );
      if (!verified) absent.push(service.name);
      else console.log(options.json ? JSON.stringify(verified) : describeVerification(verified));
      if (verified && !isSound(verified)) process.exitCode = SOME_REFUSED;
    }
    const notice = `Not verified, for having no tables in this database: ${absent.join(', ')}.`;
    if (absent.length === services.length) throw new SetupError(`${notice} Check DATABASE_URL.`);
    if (absent.length > 0) console.error(notice);
  });
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description(
      "hold each service's database against its topics: what was lost, doubled or left uncommitted",
    )
    .addArgument(serviceArgument('[service]').default('all'))
    .option('--repair', 'publish what is missing, then verify again', false)
    .option('--ignore-doubles', 'leave doubles out, once accounting has been checked for them', false)
    .option('--json', 'print every finding, as a line of JSON for each service', false)
    .option('--wait <seconds>', 'how long to wait for a transaction that is still open', secondsFrom(1), 60)
    .option(...STATE_OPTION)
    .action(verify);
}
