import { type Color, FIRST, type Level } from './colors';

declare function log(value: unknown): void;

export function typeOnly(color: Color) {
  switch (color) {
    case FIRST:
      log('first');
      break;
    default:
      color satisfies Color.Green | (typeof Color)['dark-blue'];
  }
}

export function byValue(level: Level) {
  switch (level) {
    case 0:
      log('low');
      break;
    default:
      level satisfies Level.Middle | Level.High;
  }
}
