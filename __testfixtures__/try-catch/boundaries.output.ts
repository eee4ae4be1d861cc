import { Result } from './adt';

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
  return Result.try((): ReturnType<typeof longReturnType> => ({ ready: true, value: measure() }))
    .getOrElse((error) => ({ ready: false, error: String(error) }));
}

export class Gauge {
  async read(): Promise<{ ready: true; value: number } | { ready: false; error: string }> {
    const result = await Result.tryAsync(async (): Promise<{ ready: true; value: number } | { ready: false; error: string }> =>
      ({ ready: true, value: await Promise.resolve(measure()) }),
    );
    return result.getOrElse((error) => ({ ready: false, error: String(error) }));
  }
}

export function continuesAtTheEnd(limits: number[]) {
  const sizes: unknown[] = [];
  for (const limit of limits) {
    const result = Result.try(() => {
      const size = measure();
      if (size > limit) return;
      sizes.push(size);
    });
    if (result.isErr()) {
      sizes.push(result.error);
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
