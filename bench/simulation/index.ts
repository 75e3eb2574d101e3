export { differences, revisionFaults } from './audit';
export { scramble } from './scramble';
