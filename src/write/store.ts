import * as fs from 'node:fs';
import { join } from 'node:path';
import {
  codeOf,
  listIfPresent,
  readIfPresent,
  removeIfEmpty,
  removeIfPresent,
  stage,
} from './disk';
import { parseStep, serialiseStep, type Step } from './step';

export const STORE = '.adtshift';

/** Formatters and linters take up any `.json`, which is what the first release named its records. */
const STEP_NAME = /^run-(\d+)-step-(\d+)\.(record|json)$/;
const PENDING_NAMES = ['pending.record', 'pending.json'];

interface StepFile {
  readonly path: string;
  readonly run: number;
  readonly step: number;
}

/**
 * The `.adtshift` directory. A step is saved as `pending.record` before it touches the project,
 * and renamed to `run-R-step-S.record` once it is whole, so finishing needs no free space.
 */
export class Store {
  readonly directory: string;

  constructor(readonly root: string) {
    this.directory = join(root, STORE);
  }

  private get pendingPath(): string {
    const paths = PENDING_NAMES.map((name) => join(this.directory, name));
    return paths.find((path) => fs.existsSync(path)) ?? paths[0];
  }

  hasPending(): boolean {
    return fs.existsSync(this.pendingPath);
  }

  pending(): Step | undefined {
    return this.hasPending() ? this.read(this.pendingPath) : undefined;
  }

  savePending(step: Step): void {
    const temporary = `${this.pendingPath}.tmp`;
    try {
      this.ignoreInGit();
      stage(temporary, this.pendingPath, serialiseStep(step, this.root));
      fs.renameSync(temporary, this.pendingPath);
    } finally {
      removeIfPresent(temporary);
    }
  }

  commitPending(run: number): void {
    const step = (this.stepFiles().findLast((file) => file.run === run)?.step ?? 0) + 1;
    fs.renameSync(this.pendingPath, join(this.directory, `run-${run}-step-${step}.record`));
  }

  dropPending(): void {
    removeIfPresent(this.pendingPath);
  }

  lastRun(): number | undefined {
    return this.stepFiles().at(-1)?.run;
  }

  steps(run: number): Step[] {
    return this.stepFiles()
      .filter((file) => file.run === run)
      .map((file) => this.read(file.path));
  }

  /** Newest step first, so that what an interruption leaves still holds the original contents. */
  forget(isForgotten: (run: number) => boolean): void {
    for (const { path, run } of this.stepFiles().reverse()) {
      if (isForgotten(run)) fs.unlinkSync(path);
    }
  }

  /** Takes the first release's records out of the way of a test command. */
  renameOldRecords(): void {
    for (const { path } of this.stepFiles()) {
      if (path.endsWith('.json')) fs.renameSync(path, path.replace(/json$/, 'record'));
    }
  }

  create(): void {
    try {
      fs.mkdirSync(this.directory);
    } catch (thrown) {
      if (codeOf(thrown) !== 'EEXIST') throw thrown;
    }
  }

  ignoreInGit(): void {
    const path = join(this.directory, '.gitignore');
    if (!readIfPresent(path)?.length) fs.writeFileSync(path, '*\n');
  }

  removeIfUnused(): void {
    if (listIfPresent(this.directory).some((name) => name !== '.gitignore')) return;
    fs.rmSync(join(this.directory, '.gitignore'), { force: true });
    removeIfEmpty(this.directory);
  }

  private read(path: string): Step {
    return parseStep(fs.readFileSync(path, 'utf8'), path, this.root);
  }

  private stepFiles(): StepFile[] {
    return listIfPresent(this.directory)
      .flatMap((name) => {
        const match = STEP_NAME.exec(name);
        if (!match) return [];
        return { path: join(this.directory, name), run: Number(match[1]), step: Number(match[2]) };
      })
      .sort((a, b) => a.run - b.run || a.step - b.step);
  }
}
