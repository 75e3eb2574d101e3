import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync } from 'node:fs';
import type { Scratch } from './command';

export interface Identity {
  readonly key: string;
  readonly certificate: string;
}

/** The files of a certificate for loopback that is its own authority. PostgreSQL's user can read them. */
export function selfSigned(scratch: Scratch, name: string): Identity {
  const [key, certificate] = [scratch.path('key.pem'), scratch.path('certificate.pem')];
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 2 -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
  execFileSync(
    'openssl',
    [...request.split(' '), '-subj', `/CN=${name}`, '-keyout', key, '-out', certificate],
    {
      stdio: 'ignore',
    },
  );
  chmodSync(scratch.folder, 0o711);
  chmodSync(key, 0o600);
  if (process.getuid?.() === 0) chownSync(key, 65_534, 65_534);
  return { key, certificate };
}
