declare function log(value: unknown): void;

interface Store {
  find(id: string): string | null;
}

class Memory implements Store {
  find(id: string): string | null {
    return id || null;
  }

  toJSON(): string | null {
    return null;
  }
}

class Base {
  pick(id: string): string | null {
    return id || null;
  }
}

class Derived extends Base {
  override pick(): string | null {
    return 'derived';
  }
}

class Duck {
  find(id: string): string | null {
    return id || null;
  }
}

class Plain {
  near(id: string): string | null {
    return id || null;
  }
}

function asValue(id: string): string | null {
  return id || null;
}

function overloaded(id: string): string | null;
function overloaded(id: number): string | null;
function overloaded(id: string | number): string | null {
  return id ? String(id) : null;
}

function either(id: string): string | null | undefined {
  return id === 'a' ? undefined : id || null;
}

function useName(id: string): string | null {
  return id || null;
}

function unneeded(id: string): string | null {
  return id || null;
}

const typed: (id: string) => string | null = (id) => id || null;

function next(light: 'red' | 'green'): string | null {
  switch (light) {
    case 'red':
      return 'green';
    case 'green':
      return null;
  }
}

async function kept(id: string): Promise<string | null> {
  return id || null;
}

function protectedCaller(id: string): string | null {
  return id || null;
}

// adtshift-ignore
function ignored(id: string): string | null {
  return id || null;
}

export async function run(id: string, light: 'red' | 'green', plain: boolean) {
  const stores: Store[] = [new Memory(), new Duck()];
  log(stores.map((store) => store.find(id)));
  log(new Duck().find(id) ?? new Memory().toJSON() ?? new Base().pick(id) ?? new Derived().pick());
  log((plain ? new Plain() : undefined)?.near(id) ?? new Plain().near(id) ?? '');
  log(asValue(id) ?? [id].map(asValue));
  log(overloaded(id) ?? either(id) ?? useName(id) ?? typed(id) ?? next(light) ?? ignored(id) ?? '');
  log(next(light) === null);
  log(unneeded(id));
  await kept(id).then(log);
  log((await kept(id)) ?? '');
  log(protectedCaller(id) ?? '');
  // adtshift-ignore
  log(protectedCaller(id));
}
