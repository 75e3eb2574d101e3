export function schemaOf(serviceName: string): string {
  return `kessai_${serviceName.replaceAll('-', '_')}`;
}
