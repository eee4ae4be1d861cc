import { FIRST, type Pen } from './colors';

export function outOfScope(pen: Pen) {
  switch (pen.color) {
    case FIRST:
      return 1;
    default:
      return 2;
  }
}
