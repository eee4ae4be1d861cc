declare function measure(): number;
declare function require(name: string): object;

export function shadowedFallback(size: number) {
  try {
    const size = measure();
    if (size > 1) return [0];
  } catch {}
  return [size];
}

export function optionalDependency() {
  try {
    return require('fsevents');
  } catch {
    return null;
  }
}

export function longReturnType(): { ready: true; value: number } | { ready: false; error: string } {
  try {
    return { ready: true, value: measure() };
  } catch (error) {
    return { ready: false, error: String(error) };
  }
}

export class Gauge {
  async read(): Promise<{ ready: true; value: number } | { ready: false; error: string }> {
    try {
      return { ready: true, value: await Promise.resolve(measure()) };
    } catch (error) {
      return { ready: false, error: String(error) };
    }
  }
}

export function continuesAtTheEnd(limits: number[]) {
  const sizes: unknown[] = [];
  for (const limit of limits) {
    try {
      const size = measure();
      if (size > limit) continue;
      sizes.push(size);
    } catch (error) {
      sizes.push(error);
    }
  }
  return sizes;
}

export function continuesPastMore(limits: number[]) {
  for (const limit of limits) {
    try {
      if (measure() > limit) continue;
    } catch {}
    measure();
  }
}
