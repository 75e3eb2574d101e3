export * from './books';
export * from './worked-cases';
export * from './audit';
