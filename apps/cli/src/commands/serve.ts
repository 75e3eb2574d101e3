import { Argument, type Command } from 'commander';
import { serve } from '@kessai/pipeline';
import { SERVICES } from '../services';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run a service against KAFKA_BROKERS and DATABASE_URL')
    .addArgument(new Argument('<service>').choices([...SERVICES.map(({ name }) => name), 'all']))
    .option('--state <folder>', 'with no DATABASE_URL: keep the embedded database here')
    .action((wanted: string, options: { state?: string }) =>
      serve(
        SERVICES.filter(({ name }) => wanted === 'all' || wanted === name),
        options,
      ),
    );
}
