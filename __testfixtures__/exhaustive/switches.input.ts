declare function log(value: unknown): void;
declare function fail(message: string): never;

type Light = 'red' | 'amber' | 'green';
type Size = -1 | 0 | 1 | 10n;

export function everyMember(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
      break;
    case 'amber':
    case 'green':
      log('go');
      break;
  }
}

export function lastWithoutBreak(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
    // falls through
    case 'amber':
      log('wait');
      break;
    case 'green':
      log('go'); // at last
      // and nothing else
  }
}

export function lastInBraces(light: Light) {
  switch (light) {
    case 'red': {
      log('stop');
      break;
    }

    case 'green': {
      const word = 'go';
      log(word);
    }
  }
}

export function lastIsEmpty(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
      break;
    case 'amber':
    case 'green':
    // nothing to do
  }
}

export function lastNeverReturns(light: Light) {
  switch (light) {
    case 'green':
    case 'amber':
      log('go');
      break;
    case 'red':
      fail('stop');
  }
}

export function hidesMembers(light: Light) {
  switch (light) {
    case 'red':
      return 'stop';
    default: // the others
      // may go
      return 'go';
  }
}

export function hidesNone(light: Light): number {
  switch (light) {
    case 'red':
    case 'amber':
      return 0;
    case 'green':
      return 1;
    default: {
      throw new Error(`unknown light ${light}`);
    }
  }
}

export function defaultInTheMiddle(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
    default:
      log('look');
    case 'green':
      log('go');
  }
}

export function defaultInAGroup(light: Light) {
  switch (light) {
    default:
    case 'amber':
      log('wait');
      break;
    case 'green':
      log('go');
  }
}

export function emptyDefault(light: Light) {
  switch (light) {
    case 'green':
      log('go');
      break;
    default:
    // stay
  }
}

export function numbers(size: Size) {
  switch (size) {
    case 0:
      log('none');
      break;
    case 1:
      log('one');
      break;
  }
}

export function flags(flag: boolean | null | undefined) {
  switch (flag) {
    case true:
      log('on');
      break;
    case null:
      log('unset');
      break;
  }
}

export function quotes(word: "it's" | 'a\nb' | 'say "hi"' | 'plain') {
  switch (word) {
    case 'plain':
      return 1;
    default:
      return 2;
  }
}

export function longList(
  step: 'first' | 'second' | 'waiting-for-payment' | 'waiting-for-delivery' | 'returned-to-sender' | 'lost-on-the-way',
) {
  switch (step) {
    case 'first':
    case 'second':
      return true;
    default:
      return false;
  }
}

export function generic<L extends Light>(light: L) {
  switch (light) {
    case 'red':
    case 'amber':
      log('stop');
      break;
    case 'green':
      log('go');
  }
}

export function nested(light: Light, side: 'left' | 'right') {
  switch (light) {
    case 'red':
    case 'amber':
      break;
    case 'green':
      switch (side) {
        case 'left':
          log('left');
          break;
        case 'right':
          log('right');
      }
  }
}

export function inALoop(lights: Light[]) {
  for (const light of lights) {
    switch (light) {
      case 'red':
        return 'stopped';
      case 'amber':
      case 'green':
        continue;
    }
  }
  return 'through';
}

export function outsideTheType(value: unknown) {
  const light = value as Light;
  everyMember(light);
  lastWithoutBreak(light);
  defaultInTheMiddle(light);
  return [hidesMembers(light), inALoop([light]), hidesNone(light)];
}
