export { NoInputError } from './find-files';
export { readInputs } from './read-inputs';
export { templateFor } from './template';
export * from './types';
