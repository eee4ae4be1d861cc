import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { familyOf } from '../../src/analysis/callers/family';
import { subjectsIn } from '../../src/analysis/callers/subject';
import { settingOf } from '../../src/plan/setting';
import { Stage } from '../../src/plan/stage';
import { Surroundings } from '../../src/plan/surroundings';
import { Sources } from '../../src/project/sources';
import { local } from '../../src/targets/local';
import { json, open, tsconfig } from '../project/workspace';

export interface Case {
  /** A string is src/a.ts. The family is that of the first `look` with a body in that file. */
  files: string | Record<string, string>;
  /** The file to look in instead. */
  in?: string;
  /** Matches `reason: detail`. Without it, there must be no obstacle. */
  obstacle?: RegExp;
  members?: number;
  calls?: number;
  mocks?: number;
  fakes?: number;
  isPublic?: boolean;
}

export const LOOK = 'look(id: string): string | null { return id || null; }';
export const FUNCTION = `export function ${LOOK}\nexport const name = look('a') ?? '';\n`;
export const CLASS = `export class Store { ${LOOK} }\nexport const store = new Store();\nstore.look('a');\n`;

const DEPENDENCY = `
export function expose(value: any, port?: unknown): void;
export function observe<T extends object>(value: T): T;
export function define<M>(options: { methods: M }): void;
export function connect<T>(port: number): T;
export function wrap<T>(value?: T): { [K in keyof T]: T[K] extends (...all: infer A) => infer R ? (...all: A) => Promise<R> : never };
export function isEqual(a: unknown, b: unknown): boolean;
export function Injectable(): (target: Function, context?: unknown) => void;
export function Component(options: object): (target: Function, context?: unknown) => void;
export function Module(options: { providers: any[] }): (target: Function, context?: unknown) => void;
export function Get(): (method: Function, context?: unknown) => void;
export const logger: { info(...all: unknown[]): void };
export const container: { get<T>(token: string | (new () => T)): T; set(token: unknown, value: unknown): void };
export class Cache<T> { put(key: string, value: T): void }
`;

/** Each case is a package of one project, in which `look` gets a name that no other case has. */
export function describeFamilies(cases: Record<string, Case>) {
  const entries = Object.entries(cases);
  let root = '';
  let context: ReturnType<Surroundings['contextOf']>;

  beforeAll(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'adtshift-')));
    const all: Record<string, string> = {
      'package.json': json({ private: true }),
      'tsconfig.json': tsconfig({ module: 'preserve' }, { include: ['*/src'] }),
      'node_modules/kit/index.d.ts': DEPENDENCY,
    };
    entries.forEach(([, { files }], index) => {
      const own = typeof files === 'string' ? { 'src/a.ts': files } : files;
      for (const [path, text] of Object.entries({
        'package.json': json({ private: true }),
        ...own,
      })) {
        const place = path.startsWith('node_modules') ? path : `c${index}/${path}`;
        all[place] = text.replace(/\blook\b/g, `look${index}`);
      }
    });
    for (const [path, text] of Object.entries(all)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    const workspace = open(root);
    const sources = new Sources();
    const session = { root, options: workspace.options, targetFor: () => local };
    const setting = settingOf(workspace.projectOf('c0/src/a.ts'), session, sources);
    const surroundings = new Surroundings(setting, workspace.whyOffLimits);
    context = surroundings.contextOf(surroundings.withGuests(new Stage(setting)));
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  entries.forEach(([title, { files: _, in: path = 'src/a.ts', obstacle, ...counts }], index) =>
    test(title, () => {
      const source = context.program.getSourceFile(`${root}/c${index}/${path}`)!;
      const subjects = subjectsIn(context.fileOf(source)).filter(({ fn }) => fn.body);
      const subject = subjects.find(({ name }) => name.text === `look${index}`) ?? subjects[0];
      const family = familyOf(subject, context);
      const found = family.obstacle && `${family.obstacle.reason}: ${family.obstacle.detail}`;

      expect(found).toEqual(obstacle && expect.stringMatching(obstacle));
      expect({
        members: family.members.length,
        calls: family.calls.length,
        mocks: family.mocks.length,
        fakes: family.fakes.length,
        isPublic: !!family.exposure,
      }).toMatchObject(counts);
      for (const member of family.members) expect(familyOf(member, context)).toBe(family);
    }),
  );
}
