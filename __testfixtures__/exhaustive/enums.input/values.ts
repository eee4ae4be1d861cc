import { Color as Ink, Level, Mode } from './colors';
import * as colors from './colors';

declare function log(value: unknown): void;

const enum Side {
  Left,
  Right,
  Back,
}

export function renamed(color: Ink) {
  switch (color) {
    case Ink.Red:
      log('red');
  }
  switch (color) {
    case Ink.Red:
      return 1;
    default:
      return 2;
  }
}

export function sharedValue(level: Level) {
  switch (level) {
    case Level.Low:
    case Level.Middle:
      log('fine');
      break;
    case Level.Top:
      log('too much');
  }
}

export function namespaced(size: colors.Paper.Size) {
  if (size === colors.Paper.Size.A3) {
    log('large');
  } else if (size === colors.Paper.Size.A4) {
    log('usual');
  }
}

export function constEnum(side: Side) {
  switch (side) {
    case Side.Left:
      log('left');
  }
}

export function constObject(mode: Mode) {
  switch (mode) {
    case Mode.Read:
      log('read');
  }
}
