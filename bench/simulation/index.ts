export { scramble } from './scramble';
