import type { ts } from 'ts-morph';
import type { FileContext } from '../analysis/context';
import type { Range } from '../edit/hunks';
import type { Location } from './plan';
import { groupBy, remember } from '../code/memo';
import type { Build } from '../project/compiler';
import { relativeTo } from '../project/paths';
import { Draft } from './draft';
import { styleOf } from './import-edits';
import { Library } from './library';
import type { PrintedEdit, Printer } from './printed';
import type { ProjectSetting } from './setting';
import { TargetSpellings } from './spellings';

export interface Step {
  readonly stage: Stage;
  /** Where each edit is in the new stage, by file. */
  readonly landed: ReadonlyMap<string, ReadonlyMap<PrintedEdit, Range>>;
}

/** A project with some edits made, compiled. It never changes: more edits make a new stage. */
export class Stage {
  /** Set for a stage that is wanted again, and so is not released. */
  isHeld = false;
  private compiled: Build | undefined;
  private readonly spellings = new Map<ts.SourceFile, TargetSpellings>();
  private readonly printers = new Map<ts.SourceFile, Printer>();

  constructor(
    readonly setting: ProjectSetting,
    /** Only the files that have been edited. */
    readonly drafts: ReadonlyMap<string, Draft> = new Map(),
  ) {}

  /** Parsed, which is all that verification needs. */
  get build(): Build {
    return (this.compiled ??= this.compile());
  }

  get program(): ts.Program {
    const { program } = this.build;
    // Making the checker binds the files, which gives each node its parent.
    program.getTypeChecker();
    return program;
  }

  /** Lets go of the checkers, which are most of the memory. They are made again if needed. */
  release(): void {
    if (this.isHeld) return;
    if (this.compiled) this.setting.verifier.forget(this.compiled);
    this.compiled = undefined;
    this.spellings.clear();
    this.printers.clear();
  }

  /** The same edits, compiled with other files. */
  under(setting: ProjectSetting): Stage {
    if (setting === this.setting) return this;
    this.release();
    return new Stage(setting, this.drafts);
  }

  private compile(): Build {
    const overlay = new Map(this.setting.runtimeUpgrades());
    for (const [path, draft] of this.drafts) {
      overlay.set(path, draft.text);
      const needs = draft.pieces.flatMap(({ edits }) => edits).flatMap(({ imports }) => imports);
      const runtime = needs.some(({ creates }) => creates)
        ? this.setting.runtimeFor(path)
        : undefined;
      if (runtime?.create !== undefined) overlay.set(runtime.path, runtime.create);
    }
    return this.setting.compiler.build(overlay);
  }

  with(edits: readonly PrintedEdit[]): Step {
    const drafts = new Map(this.drafts);
    const landed = new Map<string, ReadonlyMap<PrintedEdit, Range>>();
    for (const [path, own] of groupBy(edits, (edit) => edit.path)) {
      const next = this.version(path).draft.with(own);
      drafts.set(path, next.draft);
      landed.set(path, next.landed);
    }
    return { stage: new Stage(this.setting, drafts), landed };
  }

  sourceOf(path: string): ts.SourceFile {
    const source = this.build.program.getSourceFile(path);
    if (!source) throw new Error(`${path} is not in the program`);
    return source;
  }

  version(path: string): { source: ts.SourceFile; draft: Draft } {
    const source = this.sourceOf(path);
    return { source, draft: this.drafts.get(path) ?? new Draft(source) };
  }

  /** Where an offset of a file was before the run. */
  locate(path: string, offset: number): Location {
    const { draft } = this.version(path);
    const { line, character } = draft.original.getLineAndCharacterOfPosition(
      draft.nearestOrigin(offset),
    );
    return { file: relativeTo(this.setting.root, path), line: line + 1, column: character + 1 };
  }

  contextOf(source: ts.SourceFile): FileContext {
    const checker = this.program.getTypeChecker();
    const { library } = this.printerFor(source);
    const target = this.setting.targetFor(source.fileName);
    return {
      source,
      program: this.program,
      checker,
      isLibraryName: library.isLibraryName,
      spellings: remember(
        this.spellings,
        source,
        () => new TargetSpellings(source, checker, target, library),
      ),
      contextOf: (other) => this.contextOf(other),
      repositoryText: this.setting.repositoryText,
      infersTypeGuards: this.setting.infersTypeGuards,
      hasTypeScript: this.setting.hasTypeScript,
      claimedNames: new Map(),
    };
  }

  printerFor = (source: ts.SourceFile): Printer =>
    remember(this.printers, source, () => {
      const { original } = this.version(source.fileName).draft;
      return {
        library: new Library(source, this.program, this.setting),
        get style() {
          return styleOf(original);
        },
      };
    });
}
