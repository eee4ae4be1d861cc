import { Option } from './adt';

declare function log(value: unknown): void;

interface Store {
  find(id: string): Option<string>;
}

class Memory implements Store {
  find(id: string): Option<string> {
    return Option.fromNullable(id).filter(Boolean);
  }

  toJSON(): string | null {
    return null;
  }
}

class Base {
  pick(id: string): Option<string> {
    return Option.fromNullable(id).filter(Boolean);
  }
}

class Derived extends Base {
  override pick(): Option<string> {
    return Option.some('derived');
  }
}

class Duck {
  find(id: string): Option<string> {
    return Option.fromNullable(id).filter(Boolean);
  }
}

class Plain {
  near(id: string): Option<string> {
    return Option.fromNullable(id).filter(Boolean);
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

async function kept(id: string): Promise<Option<string>> {
  return Option.fromNullable(id).filter(Boolean);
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
  log(stores.map((store) => store.find(id).toNull()));
  log(
    new Duck().find(id)
      .orElse(() => Option.fromNullable(new Memory().toJSON()))
      .orElse(() => new Base().pick(id))
      .orElse(() => new Derived().pick())
      .toNull(),
  );
  log((plain ? new Plain() : undefined)?.near(id).toNull() ?? new Plain().near(id).getOrElse(
    () => '',
  ));
  log(asValue(id) ?? [id].map(asValue));
  log(overloaded(id) ?? either(id) ?? useName(id) ?? typed(id) ?? next(light) ?? ignored(id) ?? '');
  log(next(light) === null);
  log(unneeded(id));
  await kept(id).then((option) => option.toNull()).then(log);
  log((await kept(id)).getOrElse(() => ''));
  log(protectedCaller(id) ?? '');
  // adtshift-ignore
  log(protectedCaller(id));
}
