export { SERVICE_NAMES, SERVICES } from './services';
