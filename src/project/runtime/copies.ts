import { posix } from 'node:path';
import type { SessionOptions } from '../../catalog/options';
import { readManifest } from '../packages';
import { absolute, realPath, SOURCE_EXTENSIONS, withoutExtension } from '../paths';
import type { Repository } from '../repository';
import { readSource, type Sources } from '../sources';
import { readCopy, type RuntimeCopy } from './copy';
import { BRIDGES, type Half, HALVES, hasBothHalves, type Part } from './parts';
import { type Contents, type Flavour, isRuntimeText, partsOffered, runtimeText } from './text';

const RELATIVE_IMPORT = /(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]*)/g;
const NAMED_IMPORT = /(\{[^{}]*\}|\*(?: as \w+)?)\s*(?:from|=\s*require\()\s*['"]([^'"\n]+)/g;

/**
 * The runtime files that a repository had when the run began. Values pass between the copies of
 * packages that import one another, and the types are structural, so such a group stays alike.
 */
export class Copies {
  readonly all: RuntimeCopy[] = [];
  private readonly leaders = new Map<string, string>();
  private readonly isOneGroup: boolean;
  private fullest: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly repository: Repository,
    { cwd, runtime }: Pick<SessionOptions, 'cwd' | 'runtime'>,
    private readonly sources: Sources,
    contentsAt: (path: string) => Contents,
  ) {
    const { sourceFiles } = repository;
    const stem = runtime && withoutExtension(realPath(absolute(cwd, runtime)));
    const chosen = stem ? SOURCE_EXTENSIONS.map((extension) => stem + extension) : [];
    const homes = new Set(sourceFiles.map((file) => repository.packageOf(file)));
    this.isOneGroup = homes.size < 2 || runtime !== undefined;
    for (const path of new Set([...sourceFiles, ...chosen])) {
      // Not through `sources`, which would keep the text of a whole monorepo.
      const text = readSource(path)?.text ?? '';
      const copy =
        isRuntimeText(text) && readCopy(path, sources.read(path)?.text ?? '', contentsAt(path));
      const isForeign = copy && repository.gitIgnore.isInSubmodule(path);
      if (copy) this.all.push(isForeign ? { ...copy, flavour: undefined, isForeign } : copy);
      if (this.isOneGroup) continue;
      for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
        this.join(path, posix.join(path, '..', specifier, 'index'));
      }
    }
    if (!this.isOneGroup) homes.forEach((home) => this.joinDependencies(home));
  }

  /** The same for all files whose runtimes have to accept each other's values. */
  groupOf(file: string): string {
    if (this.isOneGroup) return this.repository.root;
    let home = this.repository.packageOf(file);
    for (let next = this.leaders.get(home); next; next = this.leaders.get(home)) home = next;
    return home;
  }

  /** The edited copy on whose account this one stays as it is: itself, or one it must stay like. */
  keptBy(copy: RuntimeCopy): RuntimeCopy | undefined {
    if (!copy.flavour) return copy;
    if (!hasBothHalves(fullestParts(copy.flavour, copy.parts))) return undefined;
    return this.all.find(
      ({ path, flavour, parts }) =>
        !flavour &&
        HALVES.some((half) => parts.has(half) && !parts.has(BRIDGES[half])) &&
        this.groupOf(path) === this.groupOf(copy.path),
    );
  }

  /** Each copy that lacks something and may be replaced, with all that it can have. By path. */
  upgrades(): ReadonlyMap<string, string> {
    return (this.fullest ??= new Map(
      this.all.flatMap((copy) => {
        const { path, flavour, parts } = copy;
        if (!flavour || this.keptBy(copy)) return [];
        const fullest = [...fullestParts(flavour, parts)];
        return fullest.length > parts.size ? [[path, runtimeText(flavour, path, fullest)]] : [];
      }),
    ));
  }

  /** What the package's own code imports from a runtime at this path, which need not exist. */
  halvesImportedFrom(path: string): Half[] {
    const { repository, sources } = this;
    const [home, name] = [repository.packageOf(path), posix.basename(withoutExtension(path))];
    const exists = this.all.some((copy) => copy.path === path);
    const clauses = repository.sourceFiles
      .filter((file) => repository.packageOf(file) === home)
      .map((file) => sources.read(file)?.text ?? '')
      .filter((text) => text.includes(`/${name}`))
      .flatMap((text) => [...text.matchAll(NAMED_IMPORT)])
      .filter(([, , specifier]) => withoutExtension(specifier).endsWith(`/${name}`))
      .map(([, clause]) => clause);
    const names = { Option: /\b(?:Option|Some|None)\b/, Result: /\b(?:Result|Ok|Err)\b/ };
    return HALVES.filter((half) =>
      clauses.some((clause) => names[half].test(clause) || (!exists && clause.startsWith('*'))),
    );
  }

  private joinDependencies(home: string): void {
    const { repository } = this;
    const manifest = posix.join(home, 'package.json');
    const { dependencies, devDependencies, peerDependencies } = readManifest(home) ?? {};
    const names = Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies });
    const configs = repository.configsIn(home);
    const aliased = configs.flatMap(({ options, directory }) =>
      Object.values(options.paths ?? {})
        .flat()
        .map((path) =>
          absolute(String(options.baseUrl ?? options.pathsBasePath ?? directory), path),
        ),
    );
    for (const directory of [
      ...names.flatMap((name) => repository.membersByName().get(name) ?? []),
      ...configs.map(({ directory }) => directory),
      ...aliased,
    ]) {
      this.join(manifest, posix.join(directory, 'index'));
    }
  }

  private join(file: string, other: string): void {
    const [a, b] = [this.groupOf(file), this.groupOf(other)];
    if (a !== b) this.leaders.set(a, b);
  }
}

/** An upgrade never takes a part away, also if the target has no use for it. */
export function fullestParts(flavour: Flavour, kept: Iterable<Part> = []): Set<Part> {
  const parts = new Set([...kept, ...partsOffered(flavour)]);
  if (hasBothHalves(parts)) for (const half of HALVES) parts.add(BRIDGES[half]);
  return parts;
}
