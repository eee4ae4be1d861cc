import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { describeFaults, type Fault } from '../support/faults';

const FACTORY = `export function h(tag: any, props: any, ...children: unknown[]): any {
  if (tag === '') throw new Error('no tag');
  return typeof tag === 'function' ? tag(props) : [tag, ...Object.values(props ?? {}), ...children];
}
export const rule = () => h('hr', null);
`;

/** A program whose JSX is built at once, by a factory of its own. */
const page = (code: string, right: unknown, rest: Partial<Fault> = {}): Fault => ({
  program: { 'h.ts': FACTORY, 'page.tsx': `/** @jsx h */\nimport { h } from './h';\n${code}` },
  run: (_, { load }) => load('page.tsx').run(),
  right,
  ...rest,
});

describeFaults(
  {
    'a property that has the name of the factory': page(
      `const show = (box: { h?: number }) => (box.h != null ? <div height={box.h} /> : <hr />);
      export const run = () => show({ h: 5 });`,
      ['div', 5],
      { rewritten: 'get-or-else' },
    ),
    'a factory that throws': page(`export const run = () => <p><b /></p>;`, ['p', ['b']], {
      skipped: 'called-by-platform',
    }),
    'a component that changes the tested value': page(
      `const state: { job: string | null } = { job: 'old' };
      const Reset = (): any => { state.job = 'new'; return 0; };
      export const run = () => (state.job != null ? <p><Reset />{state.job}</p> : <i />);`,
      ['p', 0, 'new'],
      { skipped: 'stale' },
    ),
    'a component that throws what a ladder catches': page(
      `class Refused extends Error {}
      const Risky = (): any => { throw new Refused(); };
      function view(id: number): unknown {
        if (id < 0) throw new Refused();
        return <Risky />;
      }
      export function run() {
        try { return view(1); } catch (error) {
          if (error instanceof Refused) return 'refused';
          throw error;
        }
      }`,
      'refused',
    ),
    'an object that a component takes untyped': page(
      `const api = { lookUp(id: number): string | null { return id > 0 ? 'found' : null; } };
      const Show = (props: any): any => props.api.lookUp(0);
      export const run = () => [api.lookUp(1) ?? 'none', <Show api={api} />];`,
      ['found', null],
    ),
    'an attribute that implements a member': page(
      `interface Props { fetchName(id: number): string | null }
      const own: Props = { fetchName(id) { return id > 0 ? 'found' : null; } };
      const Show = (props: Props): any => props.fetchName(1) ?? 'none';
      export const run = () => [own.fetchName(0) ?? 'none', <Show fetchName={() => JSON.parse('"given"')} />];`,
      ['none', 'given'],
    ),
  },
  { transforms: TRANSFORM_NAMES },
);
