import { describe } from 'vitest';
import { describeFaults } from '../support/faults';

let count = 0;

/** `use` calls a job's check under another type. The cases share a project, so each has its own name. */
function stillThrows(use: string) {
  const program = `interface Checked { CHECK(id: string): void }
class Entity { id = 1; }
class Job extends Entity {
  CHECK(id: string): void {
    if (id === '') throw new Error('no id');
  }
}
export function preview(id: string) { new Job().CHECK(id); }
export function run() {
  ${use}
}`;
  return {
    program: program.replaceAll('CHECK', `check${++count}`),
    run(main) {
      try {
        return main.run();
      } catch (error) {
        return error.message;
      }
    },
    right: 'no id',
  };
}

describe('an error is not swallowed by a caller that knows its object by shape', () =>
  describeFaults(
    {
      'a type guard on a base class':
        stillThrows(`const isChecked = (x: object): x is Checked => 'CHECK' in x;
  const entity: Entity = new Job();
  if (isChecked(entity)) entity.CHECK('');`),
      'a test with in':
        stillThrows(`const use = (x: object) => { if ('CHECK' in x && typeof x.CHECK === 'function') x.CHECK(''); };
  use(new Job());`),
      'a cast of a base class to any':
        stillThrows(`const use = (x: Entity) => (x as any).CHECK?.('');
  use(new Job());`),
      'a cast to a Function member':
        stillThrows(`const use = (x: unknown) => (x as { CHECK?: Function }).CHECK?.('');
  use(new Job());`),
      "a base class's constraint":
        stillThrows(`abstract class Runner<T extends Checked> { abstract make(): T; start() { this.make().CHECK(''); } }
  class Jobs extends Runner<Job> { make() { return new Job(); } }
  new Jobs().start();`),
      'an argument given through call': stillThrows(`const use = (x: Checked) => x.CHECK('');
  use.call(null, new Job());`),
      'a this parameter': stillThrows(`function use(this: Checked) { this.CHECK(''); }
  Object.assign(new Job(), { use }).use();`),
    },
    { transforms: ['return-result'] },
  ));
