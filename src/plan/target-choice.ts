import { posix } from 'node:path';
import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import { TARGET_NAMES, type TargetName } from '../catalog/targets';
import { requireInstalled } from '../project/installed';
import { readManifest } from '../project/packages';
import { absolute, realPath, relativeTo } from '../project/paths';
import type { Repository } from '../project/repository';
import { isRuntimeText } from '../project/runtime-file';
import { isProductPath } from '../project/runtime/layout';
import { readSource } from '../project/sources';
import { LIBRARIES, type LibraryName } from '../targets';
import { local } from '../targets/local';
import { ownTarget } from '../targets/own';
import type { OwnResult } from '../targets/own/shape';
import type { Target } from '../targets/target';
import { OwnResults, SHAPE } from './own-result/choose';
import type { Texts } from './own-result/find';
import { withTeamsUnwrap } from './own-result/unwrap';
import type { Notice } from './plan';

const NAMES = Object.keys(LIBRARIES) as LibraryName[];
const LIST = new Intl.ListFormat('en-GB');

/** Works out what one package is to be written in, from the settings and from what it has. */
export class TargetChoice {
  readonly warnings: Notice[] = [];
  private readonly ownResults: OwnResults;

  constructor(
    private readonly repository: Repository,
    private readonly root: string,
    private readonly options: SessionOptions,
    private readonly ownerOf: (path: string) => string,
  ) {
    this.ownResults = new OwnResults(repository, root, (home) => this.shippedCode(home));
  }

  async of(directory: string): Promise<Target> {
    const { options } = this;
    // `exhaustive` writes no Option or Result, so a run of it alone needs no library.
    const needsLibrary = options.transforms.some((name) => name !== 'exhaustive');
    if (!needsLibrary && !options.target) return local;
    const module = this.resultModuleOf(directory);
    const name =
      options.target ??
      (options.resultModule === undefined ? this.storedName(directory) : undefined) ??
      (module === undefined ? await this.detect(directory) : 'own');
    if (name === 'local') return local;
    if (name !== undefined && name !== 'own') return this.library(name, directory);
    if (module !== undefined) return this.own(this.ownResults.named(module, directory));
    return this.ownOrLocal(directory, name === 'own');
  }

  private resultModuleOf(directory: string): string | undefined {
    const { cwd, resultModule } = this.options;
    if (resultModule !== undefined) return realPath(absolute(cwd, resultModule));
    const stored = readManifest(directory)?.adtshift?.resultModule;
    return typeof stored === 'string' ? realPath(absolute(directory, stored)) : undefined;
  }

  private storedName(directory: string): TargetName | undefined {
    const stored = readManifest(directory)?.adtshift?.target;
    const name = TARGET_NAMES.find((each) => each === stored);
    if (name || stored === undefined) return name;
    throw new AdtshiftError(
      `"adtshift.target" in ${this.manifestOf(directory)} must be one of ${TARGET_NAMES.join(', ')}.`,
    );
  }

  private async detect(directory: string): Promise<TargetName | undefined> {
    const candidates = NAMES.filter((name) => this.standingOf(name, directory) === 'shipped');
    const file = this.manifestOf(directory);
    if (candidates.length > 1) {
      const { chooseTarget } = this.options;
      if (chooseTarget) return chooseTarget(candidates, posix.join(this.root, file));
      throw new AdtshiftError(
        `${file} depends on ${LIST.format(candidates)}. Say which to write with --target.`,
      );
    }
    if (candidates.length > 0) return candidates[0];
    for (const name of NAMES.filter((each) => this.standingOf(each, directory))) {
      const message = `${name} is only a devDependency, which production may not install, so it is not written. Move it to the dependencies, or pass --target ${name}.`;
      this.warnings.push({ file, message });
    }
    return undefined;
  }

  /** A devDependency that shipped code loads already is bundled, or else installed after all. */
  private standingOf(name: LibraryName, directory: string): 'shipped' | 'development' | undefined {
    const { dependencies, peerDependencies, devDependencies } = readManifest(directory) ?? {};
    if (name in { ...dependencies, ...peerDependencies }) return 'shipped';
    if (!(name in { ...devDependencies })) return undefined;
    const imports = new RegExp(
      `^(?:import|export|const)\\s([^;'"]*?)(?:from|require\\()\\s*['"]${name}['"/]`,
      'gm',
    );
    const isValue = ([, clause]: RegExpMatchArray): boolean =>
      /[\w*]/.test(clause.replace(/^\s*type\s[^]*|\btype\s+\w+(\s+as\s+\w+)?/g, ''));
    const texts = [...this.shippedCode(directory).values()];
    return texts.some((text) => [...text.matchAll(imports)].some(isValue))
      ? 'shipped'
      : 'development';
  }

  private ownOrLocal(directory: string, isDemanded: boolean): Target {
    const found = this.ownResults.foundFor(directory);
    if (found.length === 1) return this.own(found[0]);
    const files = found.map((own) => relativeTo(this.root, own.files[0]));
    const several = `${LIST.format(files)} each declare a Result. Say which to write with --result-module.`;
    if (isDemanded) {
      throw new AdtshiftError(
        found.length > 0
          ? several
          : `The package of ${this.manifestOf(directory)} exports no Result such as ${SHAPE}. Name its file with --result-module.`,
      );
    }
    const other = found.length === 0 ? this.ownResults.anyIn(directory) : undefined;
    if (found.length > 0) {
      this.warnings.push({ message: `${several} Until then, the local runtime's is written.` });
    } else if (other !== undefined) {
      this.warnings.push({
        file: relativeTo(this.root, other),
        message: `Its Result is not a union of two plain objects, such as ${SHAPE}, so the local runtime's is written. Pass --target local to accept that.`,
      });
    }
    return local;
  }

  private own(own: OwnResult): Target {
    const options = this.repository.ownerOf(own.files[0])?.options;
    return ownTarget(own, options?.strictNullChecks ?? options?.strict !== false);
  }

  private library(name: LibraryName, directory: string): Target {
    const texts = this.shippedCode(directory);
    const target = withTeamsUnwrap(this.installed(name, directory), texts);
    const standing = this.standingOf(name, directory);
    if (standing !== 'shipped') {
      const fault = standing
        ? `lists ${name} only for development, and`
        : `does not list ${name}, which`;
      this.warnings.push({
        file: this.manifestOf(directory),
        message: `It ${fault} the new code imports${standing ? ' it' : ''}. Add it to the dependencies.`,
      });
    }
    if (name !== 'neverthrow') return target;
    const stored = readManifest(directory)?.adtshift?.resultAsync;
    const wantsAsyncClass =
      this.options.resultAsync ??
      (typeof stored === 'boolean' ? stored : prefersResultAsync(texts));
    return wantsAsyncClass ? { ...target, wantsAsyncClass } : target;
  }

  private installed(name: LibraryName, directory: string): Target {
    const releases = LIBRARIES[name];
    const majors = [...new Set(releases.map(({ major }) => major))];
    try {
      const { major, minor } = requireInstalled(
        { name, majors, minor: releases[0].minor },
        directory,
        this.root,
      );
      const fitting = releases.filter((each) => each.major === major && each.minor <= minor);
      return fitting[fitting.length - 1].target;
    } catch (thrown) {
      if (this.options.target || !(thrown instanceof AdtshiftError)) throw thrown;
      throw new AdtshiftError(thrown.message.replace(/\.$/, ', or pass --target local.'));
    }
  }

  /** All of it, so that the choice does not depend on which files a run migrates. */
  private shippedCode(directory: string): Texts {
    return new Map(
      this.repository.sourceFiles
        .filter((path) => this.ownerOf(path) === directory)
        .filter((path) => isProductPath(relativeTo(directory, path)))
        .map((path) => [path, readSource(path)?.text ?? '']),
    );
  }

  private manifestOf(directory: string): string {
    return relativeTo(this.root, posix.join(directory, 'package.json'));
  }
}

/** Whether functions are declared to give a `ResultAsync` more often than a promise of a Result. */
function prefersResultAsync(texts: Texts): boolean {
  const count = (type: RegExp): number =>
    [...texts.values()]
      .filter((text) => !isRuntimeText(text))
      .reduce((sum, text) => sum + (text.match(type)?.length ?? 0), 0);
  return (
    count(/\)\s*(?::|=>)\s*(?:\w+\.)?ResultAsync</g) >
    count(/\)\s*(?::|=>)\s*Promise<\s*(?:\w+\.)?Result</g)
  );
}
