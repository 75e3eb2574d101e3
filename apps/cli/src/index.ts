export { createProgram } from './program';
export { SERVICES } from './services';
