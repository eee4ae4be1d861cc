import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { callablesOf, instanceOf, isOwnType, objectsIn, typeArgumentsOf } from './members';
import type { Obstacle } from './obstacle';

/** Where the project's objects go: which members stand in for each other, and which get out of sight. */
export class Whereabouts {
  /** Members that are taken for each other somewhere. */
  readonly links = new Map<ts.Declaration, Set<ts.Declaration>>();
  readonly obstacles = new Map<ts.Declaration, Obstacle>();
  /** Members of objects that lose their type, with those objects' types. They may come back as any type that fits. */
  readonly untyped = new Map<ts.Declaration, Set<ts.Type>>();
  /** For a type, those whose objects are held under it, its heirs among them. */
  readonly narrower = new Map<ts.Symbol, Set<ts.Type>>();
  /** Members of objects that lose all or part of their type, and of what they hold or return, however deep. */
  readonly reachableUntyped = new Set<ts.Declaration>();

  private readonly opened = new Set<ts.Symbol | ts.Type>();

  constructor(private readonly checker: ts.TypeChecker) {}

  link(a: ts.Declaration, b: ts.Declaration): void {
    remember(this.links, a, () => new Set()).add(b);
    remember(this.links, b, () => new Set()).add(a);
  }

  pin(members: readonly ts.Declaration[], reason: Obstacle['reason'], detail: () => string): void {
    for (const member of members)
      if (!this.obstacles.has(member)) this.obstacles.set(member, { reason, detail: detail() });
  }

  widen(source: ts.Type, target: ts.Type): void {
    const symbol = target.getSymbol();
    if (!symbol) {
      this.open(source);
      return this.untype(source);
    }
    const narrower = remember(this.narrower, symbol, () => new Set());
    if (narrower.has(source)) return;
    narrower.add(source);
    if (this.opened.has(symbol)) this.open(source);
    for (const member of callablesOf(source, this.checker))
      if (!target.getProperty(ts.getNameOfDeclaration(member)?.getText() ?? ''))
        this.reachableUntyped.add(member);
  }

  untype(type: ts.Type): void {
    for (const each of [type, instanceOf(type, this.checker) ?? type])
      for (const member of callablesOf(each, this.checker))
        remember(this.untyped, member, () => new Set()).add(each);
  }

  open(start: ts.Type): void {
    const { checker } = this;
    const queue = [start];
    for (const type of queue) {
      const instance = instanceOf(type, checker);
      // By symbol, because a generic type may have no end of instantiations.
      const key = (!instance && isOwnType(type) && type.getSymbol()) || type;
      if (this.opened.has(key)) continue;
      this.opened.add(key);
      for (const member of callablesOf(type, checker)) this.reachableUntyped.add(member);
      queue.push(...(key === type.symbol ? (this.narrower.get(key) ?? []) : []));
      const held = isOwnType(type) ? type.getProperties() : [];
      const inner = [
        ...typeArgumentsOf(type, checker),
        ...held.map((each) => checker.getTypeOfSymbol(each)),
      ];
      const results = type.getCallSignatures().map((each) => each.getReturnType());
      queue.push(
        ...[...inner, ...(isOwnType(type) ? results : []), instance ?? type].flatMap((each) =>
          objectsIn(each, checker),
        ),
      );
    }
  }
}
