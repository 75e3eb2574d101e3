/** The driver takes the last of each parameter. The rest of the URL is left as it was spelt. */
function withParameters(url: string, parameters: string): string {
  const [address = ''] = url.split('#');
  return `${address}${address.includes('?') ? '&' : '?'}${parameters}`;
}

/**
 * The URLs to try in turn for a URL's `sslmode`. Left to itself the driver takes `allow`, `prefer`, `require` and
 * `verify-ca` all as `verify-full`, and prints a warning that is not JSON.
 */
export function urlsToTry(url: string): readonly [string, string?] {
  const parameters = Object.fromEntries(new URL(url).searchParams);
  const plain = withParameters(url, 'sslmode=disable&sslnegotiation=postgres');
  const anyCertificate = withParameters(url, 'uselibpqcompat=false&sslmode=no-verify');
  const anyName = withParameters(url, 'uselibpqcompat=true&sslmode=verify-ca');
  const verified = withParameters(url, 'sslmode=verify-full');
  const encrypted = parameters.sslrootcert ? anyName : anyCertificate;
  switch (parameters.sslmode) {
    case 'allow':
      return [plain, encrypted];
    case 'prefer':
      return [encrypted, plain];
    case 'require':
      // Stricter than libpq unless asked, so that no deployment that relies on the check loses it.
      return [parameters.uselibpqcompat === 'true' ? url : verified];
    case 'verify-ca':
      // Anyone can have a certificate from a public authority, so there the name must be checked too.
      return [parameters.sslrootcert ? anyName : verified];
    default:
      return [url];
  }
}
