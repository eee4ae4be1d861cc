import { Option } from './adt';

declare function log(value: unknown): void;
declare function work(n: number): number;

let current: number | null = null;
const shared: { count?: number } = {};

function advance() {
  current = 100;
  shared.count = 100;
  return 1;
}

export function moduleVariable(start: number | null) {
  current = start;
  return current !== null ? advance() + current : 0;
}

export function moduleObject(start?: number) {
  shared.count = start;
  return shared.count !== undefined ? advance() + shared.count : 0;
}

export function byAGetter(count: number | null) {
  const clock = {
    get tick() {
      return (count = 100);
    },
  };
  return count !== null ? clock.tick + count : 0;
}

export function byASetter(box: { count?: number }) {
  const view = {
    set count(next: number) {
      box.count = next;
    },
    set doubled(next: number) {
      box.count = next * 2;
    },
  };
  if (box.count !== undefined) {
    view.doubled = 50;
    log(box.count);
  }
}

export function byAnIterator(count: number | null) {
  function* steps() {
    yield (count = 100);
  }
  const pending = steps();
  return count !== null ? [...pending, count] : [];
}

export function byAConstructor(count: number | null) {
  class Reset {
    value = (count = 100);
  }
  return count !== null ? new Reset().value + count : 0;
}

export function byATag(count: number | null) {
  const tag = (_: TemplateStringsArray) => (count = 100);
  return count !== null ? tag`reset` + count : 0;
}

export function byAComputedKey(box: { count?: number }) {
  const key = 'count';
  if (box.count !== undefined) {
    box[key] = 100;
    log(box.count);
  }
}

export function byObjectAssign(box: { count?: number }) {
  if (box.count !== undefined) {
    Object.assign(box, { count: 100 });
    log(box.count);
  }
}

export function byABuiltInsCallback(box: { count?: number }) {
  const set = (n: number) => (box.count = n);
  if (box.count !== undefined) {
    [100].forEach(set);
    log(box.count);
  }
}

export function readonlyView(box: { count?: number }) {
  const view: { readonly count?: number } = box;
  const reset = () => (box.count = 100);
  return view.count !== undefined ? reset() + view.count : 0;
}

export function readonlyArrayView(counts: number[]) {
  const view: readonly number[] = counts;
  return view.length > 0 ? counts.unshift(100) + view[0] : 0;
}

export function byTheLength(counts: number[]) {
  if (counts.length > 0) {
    counts.length = 0;
    log(counts[0]);
  }
}

export function laterInTheLoop(box: { count?: number }) {
  if (box.count !== undefined) {
    for (let turn = 0; turn < 2; turn++) {
      log(box.count);
      box.count = 100;
    }
  }
}

export function byALoopHead(count: number | null) {
  if (count !== null) {
    for (count of [100]) log('turn');
    log(count);
  }
}

export function inTheCondition(box: { count?: number }) {
  const reset = () => (box.count = 100);
  if (box.count !== undefined && reset() > 0) log(box.count);
}

export function betweenTwoGuards(box: { inner?: { count?: number } }) {
  if (!box.inner) return 0;
  const before = work(1);
  return Option.fromOptional(box.inner.count).match({
    some: (count) => before + count,
    none: () => 0,
  });
}

export function secondTestIsLazy(first: number | null, sensor: { get second(): number | null }) {
  return Option.fromNullOr(first)
    .filter(() => sensor.second !== null)
    .getOrElse(() => 0);
}

export function secondOwnerMayBeMissing(first: number | null, box: { count?: number }) {
  const boxes = first === null ? [] : [box];
  const only = boxes[0];
  if (first !== null && only.count !== undefined) return first + only.count;
  return 0;
}

export function defaultHasEffects(count: number | null) {
  let total = work(1);
  Option.fromNullOr(count).forEach((count) => {
    total = work(count);
  });
  return total;
}

export function defaultIsReadByTheBranch(count: number | null) {
  let total = 5;
  const read = () => total;
  Option.fromNullOr(count).forEach((count) => {
    total = read() + count;
  });
  return total;
}

export function defaultIsChangedByTheTest(count: number | null) {
  const next = () => ((count = 100), work(1) || null);
  let total = count;
  const maybeFound = Option.fromNullOr(next());
  if (maybeFound.isSome()) total = maybeFound.value;
  return total;
}

export function readBeforeItsDeclaration(count: number | null) {
  const read = () => total;
  let total: number | undefined;
  total = Option.fromNullOr(count).match({
    some: (count) => count + (read() ?? 1),
    none: () => 0,
  });
  return total;
}

export function fallbacksOnlyLookAlike(user: { name?: string } | null, name: string) {
  return Option.fromNullable(user).match({
    some: (user) => {
      const name = 'inner';
      return Option.fromOptional(user.name).getOrElse(() => name);
    },
    none: () => name,
  });
}

export class Lazy {
  private reads = 0;

  get value(): number | undefined {
    return this.reads++;
  }

  twice() {
    return this.value !== undefined ? this.value : 0;
  }

  destructured() {
    const self: { value?: number } = this;
    const { value } = self;
    return Option.fromOptional(value).getOrElse(() => 0);
  }
}
