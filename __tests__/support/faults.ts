import { afterAll, expect, test } from 'vitest';
import { toCommonJs } from './behaviour/instrument';
import { createLoader } from './behaviour/loader';
import { migrate } from './migration/migrate';
import { setUp, type Settings, type Sources } from './migration/set-up';
import type { WhenDone } from './project';

/** The exports of a program that is only text here, and so has no types. */
type Module = ReturnType<typeof JSON.parse>;

export interface Version {
  /** A fresh copy of one of the case's modules, with these globals. */
  load(file: string, globals?: object): Module;
  text(file: string): string;
}

/** A program that a careless migration would change, and what it must go on doing. */
export interface Fault {
  /** The text of `main.ts`, or files by name. With a package.json, a whole project by its paths. */
  program: string | Sources;
  /** `main` is the exports of `main.ts`, loaded when it is first used. */
  run(main: Module, version: Version): unknown;
  right: unknown;
  /** A reason that one of its sites must be skipped for. */
  skipped?: string;
  /** A transform that must rewrite one of its sites, so that safety is not bought by doing nothing. */
  rewritten?: string;
}

export const later = <T>(value?: T) => new Promise((resolve) => setTimeout(resolve, 1, value));

/** A project of its own costs a compiler of its own, so most cases are folders of a shared one. */
function place(name: string, { program }: Fault) {
  const files = typeof program === 'string' ? { 'main.ts': program } : program;
  const standsAlone = 'package.json' in files;
  const folder = standsAlone ? '' : `src/${name.replace(/\W+/g, '-')}/`;
  const sources = Object.entries(files).map(([file, text]) => [folder + file, text] as const);
  return { project: standsAlone ? name : '', folder, sources };
}

async function migrateSources(sources: Sources, settings: Settings, whenDone: WhenDone) {
  const { project, options } = setUp(sources, settings, whenDone);
  const { sites, texts } = await migrate(options);
  const before = new Map(Object.entries(sources));
  return { root: project.root, sites, before, after: new Map([...before, ...texts]) };
}

async function run(fault: Fault, root: string, folder: string, files: Map<string, string>) {
  const loader = createLoader(root, files, toCommonJs);
  const version: Version = {
    load: (file, globals = {}) => loader(folder + file, () => globals),
    text: (file) => files.get(folder + file)!,
  };
  let main: Module;
  const lazy = new Proxy(
    {},
    { get: (_, name) => (main ??= version.load(folder ? 'main.ts' : 'src/main.ts'))[name] },
  );
  return fault.run(lazy, version);
}

/** Declares a test for each fault: its program gives the right value before a migration and after. */
export function describeFaults(faults: Record<string, Fault>, settings: Settings = {}) {
  const cases = Object.entries(faults).map(([name, fault]) => ({
    name,
    fault,
    ...place(name, fault),
  }));
  const migrations = new Map<string, ReturnType<typeof migrateSources>>();
  // The cases of a project share it, and load its packages.
  const cleanUps: (() => void)[] = [];
  afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

  for (const { name, fault, project, folder } of cases) {
    test(name, async () => {
      if (!migrations.has(project)) {
        const sources = cases.flatMap((each) => (each.project === project ? each.sources : []));
        migrations.set(
          project,
          migrateSources(Object.fromEntries(sources), settings, (each) => cleanUps.push(each)),
        );
      }
      const { root, sites, before, after } = await migrations.get(project)!;
      const own = sites.filter(({ file }) => file.startsWith(folder));
      const shown = [
        ...[...after].flatMap(([file, text]) =>
          file.startsWith(folder) && before.has(file) && text !== before.get(file) ? [text] : [],
        ),
        ...own.map((site) => `${site.file}:${site.line} ${site.status}: ${site.message}`),
      ].join('\n');

      expect(await run(fault, root, folder, before), 'before').toEqual(fault.right);
      expect(await run(fault, root, folder, after), shown).toEqual(fault.right);
      const reasons = own.flatMap((site) => (site.status === 'skipped' ? [site.reason] : []));
      const used = own.flatMap((site) => (site.status === 'rewritten' ? [site.transform] : []));
      if (fault.skipped) expect(reasons, shown).toContain(fault.skipped);
      if (fault.rewritten) expect(used, shown).toContain(fault.rewritten);
    });
  }
}
