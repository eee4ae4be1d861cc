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
      break;
    case Ink.Green:
    case Ink['dark-blue']:
      break;
    default:
      color satisfies never;
  }
  switch (color) {
    case Ink.Red:
      return 1;
    default:
      color satisfies Ink.Green | (typeof Ink)['dark-blue'];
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
      break;
    default:
      level satisfies never;
  }
}

export function namespaced(size: colors.Paper.Size) {
  if (size === colors.Paper.Size.A3) {
    log('large');
  } else if (size === colors.Paper.Size.A4) {
    log('usual');
  } else {
    size satisfies colors.Paper.Size.A5;
  }
}

export function constEnum(side: Side) {
  switch (side) {
    case Side.Left:
      log('left');
      break;
    case Side.Right:
    case Side.Back:
      break;
    default:
      side satisfies never;
  }
}

export function constObject(mode: Mode) {
  switch (mode) {
    case Mode.Read:
      log('read');
      break;
    case Mode.Write:
    case Mode.Append:
      break;
    default:
      mode satisfies never;
  }
}
