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
    default:
      light satisfies never;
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
      break;
    default:
      light satisfies never;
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
      break;
    }

    case 'amber':
      break;

    default:
      light satisfies never;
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
      break;
    default:
      light satisfies never;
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
      break;
    default:
      light satisfies never;
  }
}

export function hidesMembers(light: Light) {
  switch (light) {
    case 'red':
      return 'stop';
    default: // the others
      light satisfies 'amber' | 'green';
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
      light satisfies never;
      throw new Error(`unknown light ${light}`);
    }
  }
}

export function defaultInTheMiddle(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
    default:
      light satisfies 'red' | 'amber';
      log('look');
    case 'green':
      log('go');
  }
}

export function defaultInAGroup(light: Light) {
  switch (light) {
    default:
    case 'amber':
      light satisfies 'red' | 'amber';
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
      light satisfies 'red' | 'amber';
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
    case -1:
    case 10n:
      break;
    default:
      size satisfies never;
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
    case false:
    case undefined:
      break;
    default:
      flag satisfies never;
  }
}

export function quotes(word: "it's" | 'a\nb' | 'say "hi"' | 'plain') {
  switch (word) {
    case 'plain':
      return 1;
    default:
      word satisfies 'it\'s' | 'a\nb' | 'say "hi"';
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
      step satisfies
        | 'waiting-for-payment'
        | 'waiting-for-delivery'
        | 'returned-to-sender'
        | 'lost-on-the-way';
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
      break;
    default:
      light satisfies never;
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
          break;
        default:
          side satisfies never;
      }
      break;
    default:
      light satisfies never;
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
      default:
        light satisfies never;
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
