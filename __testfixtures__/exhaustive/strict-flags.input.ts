declare function log(value: unknown): void;
declare function fail(message: string): never;

type Light = 'red' | 'amber' | 'green';

export function lastWithoutBreak(light: Light) {
  switch (light) {
    case 'red':
      log('stop');
  }
}

export function lastLeaves(light: Light, busy: boolean) {
  switch (light) {
    case 'red':
      break;
    case 'green':
      if (busy) return;
      else fail('idle');
  }
}

export function groupedDefault(light: Light) {
  switch (light) {
    case 'green':
      return 'go';
    default:
    case 'red':
      return 'stop';
  }
}

export function everyPathReturns(light: Light) {
  switch (light) {
    case 'green':
      return 'go';
    case 'amber':
    case 'red':
      return 'stop';
  }
}
