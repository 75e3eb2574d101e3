export { SERVICES } from './services';
