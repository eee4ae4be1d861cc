import { describe } from 'vitest';
import { describeFaults } from '../support/faults';

/** `log` gives `any`, so no type error tells of a line that runs on into the next. */
const START = `const seen: string[] = []
function log(line: string): any {
  seen.push(line)
}
async function check(id: string): Promise<string> {
  if (id === '') throw new Error('empty')
  seen.push(id)
  return id
}
async function within(name: string, work: () => Promise<void>): Promise<void> {
  await check(name)
  await work()
}
`;

const inOrder = (program: string, right: string[]) => ({
  program: `${START + program}\nexport const lines = () => seen\n`,
  run: (main) => main.run().then(main.lines),
  right,
  rewritten: 'return-result',
});

describe('in a file without semicolons, an unwrap does not run on from the line above', () =>
  describeFaults(
    {
      'in a callback that another edit holds': inOrder(
        `async function save() {
  await within('a', async () => {
    log('b')
    await check('c')
  })
  log('d')
}
export async function run() {
  await save()
}`,
        ['a', 'b', 'c', 'd'],
      ),
      'after a call that was moved above its statement': inOrder(
        `async function name(): Promise<any> {
  return check('a')
}
async function save() {
  await check(await name())
  await check(log('b') ?? 'c')
}
export async function run() {
  await save()
  if (seen.length > 0) {
    log('d')
  }
  await check('e')
}`,
        ['a', 'a', 'b', 'c', 'd', 'e'],
      ),
    },
    { transforms: ['return-result'] },
  ));
