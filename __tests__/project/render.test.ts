import { expect, test } from 'vitest';
import { utf8 } from '../../src/edit/encoding';
import { render } from '../../src/plan/render';
import { createProject } from '../support/project';

test('an interim edit applies only while the change that it waits for is left out', async () => {
  const { root } = createProject({});
  const edit = (file, start, text) => ({ file, hunks: [{ start, end: start, text }], imports: [] });
  const caller = { sites: [], edits: [edit('b.ts', 0, 'return ')] };
  const callee = {
    sites: [],
    edits: [edit('a.ts', 0, 'lifted')],
    interim: [{ until: caller, edit: edit('b.ts', 3, '.getOrThrow()') }],
  };
  const sources = new Map([
    ['a.ts', utf8('')],
    ['b.ts', utf8('a();')],
  ]);
  const texts = async (...changes) =>
    (await render({ root, sources }, changes, { of: () => [] }, () => undefined)).map(
      ({ after }) => after.text,
    );
  expect(await texts(callee)).toEqual(['lifted', 'a().getOrThrow();']);
  expect(await texts(callee, caller)).toEqual(['lifted', 'return a();']);
  expect(await texts()).toEqual([]);
});
