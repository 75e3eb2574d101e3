import type { Command } from 'commander';
import { serve } from '@kessai/pipeline';
import { serviceArgument, servicesNamed } from '../services';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run a service against KAFKA_BROKERS and DATABASE_URL')
    .addArgument(serviceArgument('<service>'))
    .option('--state <folder>', 'with no DATABASE_URL: keep the embedded database here')
    .action((wanted: string, options: { state?: string }) => serve(servicesNamed(wanted), options));
}
