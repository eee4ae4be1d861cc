import { join } from 'node:path';
import type ts from 'typescript';
import type { Site } from '../../../src/plan/plan';
import { compareEntry, type Difference } from '../behaviour/compare';
import { stepAround } from '../behaviour/instrument';
import { createLoader } from '../behaviour/loader';
import { readSurface, type Entry } from '../behaviour/surface';
import { lostComments } from './comments';
import { compile, typeErrors } from './compile';
import { migrate, type Migrate } from './migrate';
import { setUp, type Settings, type Sources } from './set-up';

export interface FileReport {
  file: string;
  before: string;
  after: string;
  sites: Site[];
  /** How many exports were run in both versions. */
  compared: number;
  /** Lines of rewritten sites that no run got to. */
  unreached: number[];
  /** All empty when the migration is sound. */
  faults: {
    inputErrors: string[];
    outputErrors: string[];
    lostComments: string[];
    changedTypes: string[];
    differences: Difference[];
    secondRun: string[];
  };
}

export interface Examination extends Settings {
  /** How many times each export is called. */
  trials?: number;
  /** Only the harness's own tests put something else in place of the engine. */
  migrate?: Migrate;
}

function readProject(root: string, files: string[]) {
  const program = compile(root);
  const checker = program.getTypeChecker();
  return new Map(
    files.flatMap((file) => {
      const source = program.getSourceFile(join(root, file));
      if (!source || file.endsWith('.json')) return [];
      const errors = typeErrors(program, source);
      return [[file, { source, errors, ...readSurface(checker, source) }] as const];
    }),
  );
}

/** The order of a union's members depends on what the compiler happened to see first. */
const unordered = ({ returnType }: Entry) =>
  returnType
    .split(/\b|(?=\W)/)
    .sort()
    .join('');

function unreachedLines(source: ts.SourceFile, sites: Site[], reached: Set<string>) {
  return sites
    .filter((site) => site.status === 'rewritten')
    .filter(({ file, line, column }) => {
      const step = stepAround(source, source.getPositionOfLineAndCharacter(line - 1, column - 1));
      return step !== undefined && !reached.has(`${file}:${step}`);
    })
    .map((site) => site.line);
}

/** Migrates the sources as one project, and reports on each source file. Call it inside a test. */
export async function examine(sources: Sources, examination: Examination = {}) {
  const { trials = 48, migrate: run = migrate } = examination;
  const { project, options } = setUp(sources, examination);
  const changesSignatures = options.transforms.some((name) => name.startsWith('return-'));

  const before = readProject(project.root, Object.keys(sources));
  const { sites, texts } = await run(options);
  texts.forEach((text, file) => project.write(file, text));
  const after = readProject(project.root, Object.keys(sources));
  const again = await run(options);

  const original = new Map(Object.entries(sources));
  const versions = {
    before: createLoader(project.root, original),
    after: createLoader(project.root, new Map([...original, ...texts])),
  };
  const ambientsOf = (file: string) => before.get(file)?.ambients ?? [];
  const reached = new Set<string>();

  const reports: FileReport[] = [];
  for (const [file, input] of before) {
    const output = after.get(file)!;
    const faults: FileReport['faults'] = {
      inputErrors: input.errors,
      outputErrors: output.errors,
      lostComments: lostComments(input.source, output.source),
      changedTypes: [],
      differences: [],
      secondRun: again.sites
        .filter((site) => site.file === file && site.status === 'rewritten')
        .map((site) => `line ${site.line}: ${site.transform}`),
    };

    let compared = 0;
    for (const entry of input.entries) {
      const next = output.entries.find(({ label }) => label === entry.label);
      if (!next || unordered(next) !== unordered(entry)) {
        // A function whose signature was meant to change is compared through its callers.
        if (next && changesSignatures) continue;
        faults.changedTypes.push(`${entry.label}: ${entry.returnType} became ${next?.returnType}`);
      }
      if (input.errors.length + output.errors.length > 0) continue;
      const difference = await compareEntry(versions, { file, entry, ambientsOf }, trials, reached);
      if (difference) faults.differences.push(difference);
      compared++;
    }

    reports.push({
      file,
      before: sources[file],
      after: texts.get(file) ?? sources[file],
      sites: sites.filter((site) => site.file === file),
      compared,
      unreached: [],
      faults,
    });
  }

  // A site may be reached from any file, so this waits until all have run.
  return reports.map((report) => ({
    ...report,
    unreached: unreachedLines(before.get(report.file)!.source, report.sites, reached),
  }));
}

/** The faults that were found, by file. Empty when there are none. */
export function faultsOf(reports: FileReport[]) {
  return reports.flatMap(({ file, faults }) =>
    Object.entries(faults)
      .filter(([, found]) => found.length > 0)
      .map(([kind, found]) => ({ file, [kind]: found })),
  );
}
