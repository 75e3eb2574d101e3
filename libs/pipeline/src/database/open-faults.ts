import pg from 'pg';
import { QueryFailedError } from 'typeorm';
import { describeError, SetupError, UnreachableError } from '../runtime/errors';

/** Classes of SQLSTATE that time will not mend: a bad setting, a wrong password, no such database, no right. */
const REFUSING_STATES = /^(22|28|3D|42)/;

/** The driver gives no code for these, and PgBouncer gives one code for everything. */
const REFUSING_WORDS =
  /authentication failed|password must be|no such (database|user)|unsupported startup parameter|SSL required/i;

const UNKNOWN_AUTHORITY = /^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|SELF_SIGNED/;
const OTHER_TLS_FAULT = /^(CERT_|ERR_SSL_|ERR_OSSL_)/;

function codeOf(error: unknown): string {
  const cause: unknown = error instanceof QueryFailedError ? error.driverError : error;
  return String((cause as { code?: unknown } | undefined)?.code);
}

export function lacksTls(error: unknown): boolean {
  return describeError(error).includes('does not support SSL');
}

/** Whether the server might take the same client with TLS the other way. 28000 is pg_hba.conf's refusal. */
export function mayBeAboutTls(error: unknown): boolean {
  return (
    lacksTls(error) ||
    (error instanceof pg.DatabaseError && (error.code === '28000' || error.message.includes('SSL required')))
  );
}

/** What to do about a fault that trying again will not mend. */
function remedyFor(error: unknown): string | undefined {
  const code = codeOf(error);
  if (UNKNOWN_AUTHORITY.test(code)) {
    return "Name the server's authority in DATABASE_URL with sslrootcert=<file>, or use sslmode=no-verify to encrypt without checking.";
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return 'In DATABASE_URL use a name that the certificate has, or sslmode=verify-ca with sslrootcert=<file>.';
  }
  const isUnreadableFile = (error as NodeJS.ErrnoException | undefined)?.syscall === 'open';
  const isRefusal = REFUSING_STATES.test(code) || REFUSING_WORDS.test(describeError(error));
  return isRefusal || isUnreadableFile || lacksTls(error) || OTHER_TLS_FAULT.test(code)
    ? 'Check DATABASE_URL.'
    : undefined;
}

/** Why a database could not be opened, and whether trying again may help. */
export function openFault(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  const cause = `Cannot open the database: ${describeError(error)}.`;
  const remedy = remedyFor(error);
  return remedy ? new SetupError(`${cause} ${remedy}`) : new UnreachableError(`${cause} Check DATABASE_URL.`);
}
