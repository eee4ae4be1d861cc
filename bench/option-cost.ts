import { Option, Result } from '../src/runtime/adt';
import { median, printTable } from './measure';

type User = { readonly age: number } | null;

const USERS: readonly User[] = Array.from({ length: 1000 }, (_, age) =>
  age % 3 === 0 ? null : { age },
);
const REPEATS = 5000;

/** Each has its own loop, so that the engine can inline it as it would in a real program. */
const VARIANTS: Readonly<Record<string, () => number>> = {
  'a null check'() {
    let sum = 0;
    for (const user of USERS) sum += user != null ? user.age : 1;
    return sum;
  },
  'Option.fromNullable and match'() {
    let sum = 0;
    for (const user of USERS)
      sum += Option.fromNullable(user).match({ some: (user) => user.age, none: () => 1 });
    return sum;
  },
  'Option.fromNullable, map and getOrElse'() {
    let sum = 0;
    for (const user of USERS)
      sum += Option.fromNullable(user)
        .map((user) => user.age)
        .getOrElse(() => 1);
    return sum;
  },
  'Result.try and getOrElse, with no throw'() {
    let sum = 0;
    for (const user of USERS) sum += Result.try(() => user?.age ?? 1).getOrElse(() => 0);
    return sum;
  },
};

export function printOptionCost(): void {
  const sums = new Set<number>();
  const rows = Object.entries(VARIANTS).map(([label, variant]) => {
    const timings = Array.from({ length: 7 }, () => {
      const started = performance.now();
      let sum = 0;
      for (let repeat = 0; repeat < REPEATS; repeat++) sum += variant();
      sums.add(sum);
      return ((performance.now() - started) * 1e6) / (REPEATS * USERS.length);
    });
    return [label, median(timings).toFixed(1)];
  });
  if (sums.size !== 1) throw new Error('The variants do not compute the same sum.');
  printTable('Run-time cost', ['Code', 'Nanoseconds'], rows);
}
