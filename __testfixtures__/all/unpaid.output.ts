import { Option } from './adt';

class Refused extends Error {}

declare function store(id: string): Promise<void>;
declare function run(id: string): void;
declare const titles: Map<string, string>;

export class Accounts {
  async open(id: string): Promise<void> {
    await Promise.all([this.verifyFree(id), store(id)]);
  }

  private async verifyFree(id: string): Promise<void> {
    if (titles.has(id)) throw new Refused();
    await store(id);
  }
}

function title(id: string): string {
  if (id === '') throw new Refused();
  return id;
}

function titleOrNull(id: string): string | null {
  return id === '' ? null : id;
}

export function titled(id: string): unknown[] {
  return [title(id), titleOrNull(id)];
}

function explain(error: unknown, id: string): void {
  if (error instanceof Error && id === '') throw new Refused();
}

export function explained(id: string): void {
  try {
    run(id);
  } catch (error) {
    explain(error, id);
    throw error;
  }
}

function subtitle(id: string): string | undefined {
  return titles.get(id);
}

export function stored(id: string): { subtitle: string | undefined } {
  return { subtitle: subtitle(id) };
}

function lookUp(scope: string | undefined, id: string): Option<string> {
  if (scope === undefined) {
    return Option.fromOptional(titles.get(id));
  } else {
    return Option.fromOptional(titles.get(scope + id));
  }
}

export function shown(scope: string | undefined, id: string): number {
  const found = lookUp(scope, id);
  if (found.isNone()) return 0;
  run(found.value);
  run(id);
  return 1;
}
