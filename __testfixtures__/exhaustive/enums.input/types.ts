import { type Color, FIRST, type Level } from './colors';

declare function log(value: unknown): void;

export function typeOnly(color: Color) {
  switch (color) {
    case FIRST:
      log('first');
  }
}

export function byValue(level: Level) {
  switch (level) {
    case 0:
      log('low');
  }
}
