import pg from 'pg';
import { QueryFailedError } from 'typeorm';
import { describeError, SetupError, UnreachableError } from '../runtime/errors';

/** Classes of SQLSTATE that time will not mend: a bad setting, a wrong password, no such database, no right. */
const REFUSED = /^(22|28|3D|42)/;

/** Why a database could not be connected to, and whether trying again may help. */
export function openFault(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  const message = `Cannot open the database: ${describeError(error)}. Check DATABASE_URL.`;
  const cause: unknown = error instanceof QueryFailedError ? error.driverError : error;
  const refused = cause instanceof pg.DatabaseError && REFUSED.test(cause.code ?? '');
  return refused ? new SetupError(message) : new UnreachableError(message);
}
