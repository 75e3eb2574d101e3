export * from './books';
export * from './worked-cases';
