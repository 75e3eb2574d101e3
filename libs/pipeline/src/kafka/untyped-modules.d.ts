declare module 'kafkajs-snappy' {
  const codec: () => unknown;
  export = codec;
}

declare module 'lz4js' {
  export function decompress(frame: Uint8Array): Uint8Array;
}

declare module 'kafkajs/src/*' {
  const internal: { prototype?: unknown };
  export = internal;
}
