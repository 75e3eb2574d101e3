// What `import ... from 'kessai'` gives.
export * as contracts from '@kessai/contracts';
export * as rules from '@kessai/rules';
