export { find as lookUp } from './find';
export * as all from './find';
