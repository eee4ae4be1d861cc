import { diffChars } from 'diff';
import { ts } from 'ts-morph';
import { type Subject, subjectsIn } from '../../analysis/callers/subject';
import { isProjectFile } from '../../analysis/mentions';
import { walk } from '../../analysis/tree';
import { AdtshiftError } from '../../catalog/errors';
import type { SessionOptions } from '../../catalog/options';
import { absolute, relativeTo } from '../../project/paths';
import type { Choice } from '../../rewrite/signature/flow';
import { nameOf } from '../../rewrite/signature/graph';
import type { ProgramContext } from '../../rewrite/signature/program';
import { lineageOf } from '../../rewrite/signature/result/failures';

/** `--only` and `--errors`, and the names that the projects have for them to match. */
export class NamedChoice {
  private readonly functions = new Set<string>();
  private readonly errors = new Set<string>();
  private readonly only: readonly string[];

  constructor(
    private readonly options: Pick<SessionOptions, 'only' | 'errors' | 'cwd'>,
    private readonly root: string,
  ) {
    this.only = options.only.map((item) =>
      item.replace(/^[^#]+(?=#)/, (file) => relativeTo(root, absolute(options.cwd, file))),
    );
  }

  in(context: ProgramContext): Choice {
    const { errors } = this.options;
    const sources = context.program
      .getSourceFiles()
      .filter((each) => isProjectFile(each) && !each.isDeclarationFile);
    if (errors.length > 0) this.noteErrors(sources, context);
    if (this.only.length === 0) return { errors };
    for (const subject of sources.flatMap((source) => subjectsIn(context.fileOf(source))))
      for (const name of this.namesOf(subject)) this.functions.add(name);
    const isNamed = (member: Subject): boolean =>
      this.namesOf(member).some((name) => this.only.includes(name));
    return { errors, names: ({ family }) => family.members.some(isNamed) };
  }

  requireAllFound(): void {
    requireAmong(this.only, this.functions, '--only', 'function');
    requireAmong(this.options.errors, this.errors, '--errors', 'class');
  }

  private namesOf(subject: Subject): string[] {
    const file = relativeTo(this.root, subject.file.source.fileName);
    return [nameOf(subject), subject.name.text].flatMap((name) => [name, `${file}#${name}`]);
  }

  private noteErrors(sources: readonly ts.SourceFile[], { checker }: ProgramContext): void {
    walk(sources, (node) => {
      if (ts.isClassLike(node) && node.name) this.errors.add(node.name.text);
      const isError =
        ts.isNewExpression(node) &&
        (ts.isThrowStatement(node.parent) || /Err|Exception/.test(node.expression.getText()));
      const value = isError ? node : ts.isThrowStatement(node) && node.expression;
      if (value)
        for (const name of lineageOf(checker.getTypeAtLocation(value))) this.errors.add(name);
    });
  }
}

function requireAmong(
  wanted: readonly string[],
  known: ReadonlySet<string>,
  option: string,
  noun: string,
): void {
  const missing = wanted.find((name) => !known.has(name));
  if (missing === undefined) return;
  const distanceTo = (name: string): number =>
    diffChars(missing.toLowerCase(), name.toLowerCase()).reduce(
      (sum, { added, removed, value }) => sum + (added || removed ? value.length : 0),
      0,
    );
  const [nearest] = [...known]
    .filter((name) => name.includes('#') === missing.includes('#'))
    .map((name) => ({ name, distance: distanceTo(name) }))
    .sort((a, b) => a.distance - b.distance);
  const hint = nearest ? ` The nearest is ${nearest.name}.` : '';
  throw new AdtshiftError(
    `${option} names ${missing}, and the project has no such ${noun}.${hint}`,
  );
}
