import { expect, test } from 'vitest';
import { createProject } from '../support/project';

test('a method that is forwarded under its own name is followed once', () => {
  const project = createProject({
    'src/a.ts': `interface Store {
  load: () => string;
}
class Empty extends Error {}

export const forward = (store: Store): Store => ({ load: store.load });

function read(store: Store): string {
  const text = store.load();
  if (text === '') throw new Empty();
  return text;
}

export function label(store: Store): string {
  try {
    return read(store);
  } catch {
    return 'none';
  }
}
`,
  });
  const run = project.adtshift('--transform', 'return-result', '--format', 'json');
  expect(run.status, run.stderr).toBe(0);
  const [site, ...others] = JSON.parse(run.stdout).sites;
  expect([site, others]).toMatchObject([{ line: 8, status: 'rewritten' }, []]);
});
