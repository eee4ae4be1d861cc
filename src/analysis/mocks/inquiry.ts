import { ts } from 'ts-morph';
import type { CallerContext } from '../callers/context';
import type { Family } from '../callers/family';
import type { Obstacle } from '../callers/obstacle';
import { resolved } from '../callers/symbols';
import { type Graph, graphOf } from './graph';
import { declarationsOf, rolesOf, typesAt } from './roles';
import { RESULT, type Value } from './value';

/** Thrown, so that any check can end the search for a family's mocks. */
export class Unfollowed {
  constructor(readonly obstacle: Obstacle) {}
}

/** The search for what stands in for one family. */
export class Inquiry {
  readonly graph: Graph;
  readonly name: string;
  /** The keys under which an object or a module may have it. */
  readonly keys: ReadonlySet<string>;
  /** It belongs to a class, a type or an object, and not to a module. */
  readonly isMember: boolean;
  private readonly declarations: ReadonlySet<ts.Node>;

  constructor(
    readonly family: Family,
    readonly context: CallerContext,
  ) {
    const [{ name, declaration }] = family.members;
    this.graph = graphOf(context);
    this.name = name.text;
    this.declarations = new Set(family.members.map((each) => each.declaration));
    this.isMember =
      !ts.isFunctionDeclaration(declaration) && !ts.isVariableDeclaration(declaration);
    const exported = family.exports.map((each) => each.name.text);
    const isDefault = !this.isMember && /\bdefault\b/.test(name.getSourceFile().text);
    this.keys = new Set([this.name, ...exported, ...(isDefault ? ['default'] : [])]);
    for (const key of this.keys) this.graph.readTestsOf(key);
  }

  /** `what` follows the place: "gives it to code that…". */
  refuse(node: ts.Node, what: string, reason: Obstacle['reason'] = 'mocked'): never {
    throw new Unfollowed({ reason, detail: `${this.context.placeOf(node)} ${what}.` });
  }

  isMemberFunction(node: ts.Node): boolean {
    return this.family.members.some(({ fn }) => fn === node);
  }

  /** Whether a value is taken to be the family's function, and which other function it is taken for. */
  standingOf(value: Value): { isOwn: boolean; other: ts.Declaration | undefined } {
    const all = declarationsOf(value, this.context);
    const isOther = (each: ts.Declaration): boolean =>
      !this.declarations.has(each) && !this.graph.files.includes(each.getSourceFile());
    return { isOwn: all.some((each) => this.declarations.has(each)), other: all.find(isOther) };
  }

  /** Whether an object is taken to have the function as a member. */
  isHolder(value: Value): boolean {
    return rolesOf(value, this.context).some((type) => this.keysIn(type).length > 0);
  }

  /** The ways from a type to the function, through at most `depth` other members. */
  pathsFrom(type: ts.Type, depth: number): string[][] {
    const { checker } = this.context;
    const own = this.keysIn(type).map((key) => [key]);
    if (depth === 0 || !this.isMember) return own;
    const isPublic = ({ valueDeclaration }: ts.Symbol): boolean =>
      !valueDeclaration || !isHidden(valueDeclaration);
    const keys = type
      .getProperties()
      .filter(isPublic)
      .map(({ name }) => name);
    const deeper = keys.flatMap((key) =>
      typesAt(type, key, checker).flatMap((each) => {
        const isClass = each.getConstructSignatures().length > 0;
        const instances = isClass ? typesAt(each, RESULT, checker) : [];
        return [
          ...this.pathsFrom(each, depth - 1).map((path) => [key, ...path]),
          ...instances.flatMap((one) => this.keysIn(one).map((last) => [key, RESULT, last])),
        ];
      }),
    );
    return [...own, ...deeper];
  }

  private keysIn(type: ts.Type): string[] {
    return [...this.keys].filter((key) =>
      resolved(type.getProperty(key), this.context.checker)?.declarations?.some((each) =>
        this.declarations.has(each),
      ),
    );
  }
}

export function isHidden(declaration: ts.Declaration): boolean {
  const flags = ts.getCombinedModifierFlags(declaration);
  return !!(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
}
