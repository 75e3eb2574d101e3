import 'reflect-metadata';
import { type DynamicModule, type INestMicroservice, Module, type Provider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { AsyncMicroserviceOptions } from '@nestjs/microservices';
import { Database, type DatabaseAccess } from '../database/database';
import { Evaluator } from '../evaluate/evaluator';
import { Cutter } from '../horizon/cutter';
import { Ingestor } from '../ingest/ingestor';
import { InputController } from '../ingest/input.controller';
import { BatchTransport } from '../ingest/transport';
import { Relay } from '../relay/relay';
import { Housekeeper } from '../storage/housekeeper';
import { Context } from './context';
import { nestLogger } from './logging';

/** Ingest, evaluate and relay for one service. Its ends, a `BatchTransport` and a `Sink`, are provided to it. */
@Module({})
class ServiceModule {
  static for(context: Context, access: DatabaseAccess, ends: Provider[]): DynamicModule {
    return {
      module: ServiceModule,
      controllers: [InputController],
      providers: [
        { provide: Context, useValue: context },
        { provide: Database, useFactory: () => Database.open(context, access) },
        Ingestor,
        Evaluator,
        Relay,
        Cutter,
        Housekeeper,
        ...ends,
      ],
    };
  }
}

/** Builds a service's Nest application and migrates its schema. It starts on `listen`. */
export function createApplication(
  context: Context,
  access: DatabaseAccess,
  ends: Provider[],
): Promise<INestMicroservice> {
  return NestFactory.createMicroservice<AsyncMicroserviceOptions>(ServiceModule.for(context, access, ends), {
    inject: [BatchTransport],
    useFactory: (strategy: BatchTransport) => ({ strategy }),
    logger: nestLogger(context.logger),
    abortOnError: false,
  });
}
