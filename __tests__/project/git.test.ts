import { expect, test } from 'vitest';
import { plan } from '../../src';
import { createProject, type Files } from '../support/project';
import { json, modules, open, openNew, tsconfig } from './workspace';

function repository(files: Files) {
  const project = createProject(files);
  const git = (...args: string[]) => {
    const who = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    const { status, stderr } = project.spawn('git', [...who, ...args]);
    expect(status, stderr).toBe(0);
  };
  git('init', '-q');
  return { ...project, git };
}

test('a tracked file is not ignored, whatever the rules say', () => {
  const { root, git } = repository({
    ...modules('src/a.ts', 'src/local/kept é.ts', 'src/local/mine.ts', 'src/tmp/b.ts'),
    '.gitignore': 'local/\ntmp\n',
  });
  git('add', '-f', 'src/local/kept é.ts');
  expect(open(root).files).toEqual(['src/a.ts', 'src/local/kept é.ts']);
});

test("a linked worktree has its repository's excludes", () => {
  const { root, git, write } = repository(modules('src/a.ts'));
  git('add', '.');
  git('commit', '-qm', 'start');
  git('worktree', 'add', '-q', 'linked');
  write('.git/info/exclude', 'mine.ts');
  write('linked/src/mine.ts', 'export {};');
  expect(open(`${root}/linked`).files).toEqual(['src/a.ts']);
});

test("a project in another's ignored folder has only its own rules", () => {
  const { root } = repository({
    ...modules('tmp/a.js', 'tmp/b.js'),
    'tsconfig.json': undefined,
    'tmp/package.json': '{}',
    'tmp/.gitignore': 'b.js',
    '.gitignore': 'tmp',
  });
  expect(open(root, { cwd: 'tmp' }).files).toEqual(['tmp/a.js']);
});

test('a submodule is migrated only from inside, and shares no runtime', () => {
  const { root, git } = repository({
    ...modules('src/a.ts', 'src/vendor/b.ts'),
    'src/vendor/adt.ts': '// adtshift runtime, format 1\n',
  });
  git('-C', 'src/vendor', 'init', '-q');
  const outside = open(root);
  expect(outside.files).toEqual(['src/a.ts']);
  expect(outside.runtimeOf('src/a.ts').path).toBe('src/adt.ts');
  expect(outside.whyOffLimits(`${root}/src/vendor/b.ts`)).toContain('submodule');
  expect(open(root, { paths: ['src/vendor'] }).warnings[0].message).toContain('submodule');
  const inside = open(root, { cwd: 'src/vendor' });
  expect(inside.files).toEqual(['src/vendor/b.ts']);
  expect(inside.runtimeOf('src/vendor/b.ts').path).toBe('src/vendor/adt.ts');
});

test('what a compiler wrote is no source, and a script beside it is', () => {
  const found = openNew(
    {
      ...modules('src/a.ts', 'src/in/b.ts', 'out/a.js', 'out/in/b.js', 'out/tool.js', 'cjs/a.js'),
      'out/stale.js': '//# sourceMappingURL=stale.js.map',
      'src/a.js': 'Object.defineProperty(exports, "__esModule", { value: true });',
      'tsconfig.json': tsconfig({ outDir: 'out' }),
      'tsconfig.cjs.json': json({ extends: './tsconfig.json', compilerOptions: { outDir: 'cjs' } }),
    },
    { paths: ['.'] },
  );
  expect(found.files).toEqual(['out/tool.js', 'src/a.ts', 'src/in/b.ts']);
});

test('a caller is followed into a tracked file, and not into a build', async () => {
  const project = repository({
    '.gitignore': 'local/\n',
    'tsconfig.json': tsconfig({ outDir: 'out' }, { include: ['src'] }),
    'src/find.ts': `export function find(id: number): string | null {
  return id > 0 ? 'found' : null;
}
`,
    'src/main.ts': "import { find } from './find';\nexport const name = find(1) ?? 'none';\n",
    'local/use.ts': "import { find } from '../src/find';\nexport const own = find(2) ?? 'none';\n",
    'out/find.js': "export function find(id) { return id > 0 ? 'found' : null; }\n",
    'out/main.js': "import { find } from './find';\nexport const name = find(1) ?? 'none';\n",
  });
  project.git('add', '-f', '.');
  const { files } = await plan({ cwd: project.root, transform: ['return-option'], eager: true });
  expect(files.map(({ file }) => file)).toEqual([
    'local/use.ts',
    'src/adt.ts',
    'src/find.ts',
    'src/main.ts',
  ]);
});
