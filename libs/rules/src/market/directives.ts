import type { Input } from '@kessai/contracts';

/** Of one day's directives of one kind: that for the security, else that for all securities. */
export function directiveFor(
  directives: readonly Input<'directive'>[],
  security: string,
): Input<'directive'> | undefined {
  return (
    directives.find((directive) => directive.security === security) ??
    directives.find((directive) => directive.security === undefined)
  );
}
