import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isAmbient } from '../bindings';
import { followsCompilerDirective, isIgnored } from '../comments';
import type { FileContext } from '../context';
import type { Mention } from '../mentions';
import { withoutTypes } from '../tree';
import type { CallerContext } from './context';
import { isExported, isPrivate, whyPublic } from './exposure';
import { fittingMembers } from './fits';
import { declarationsOf, isMember, isOwn, objectsIn } from './members';
import { objectsOf } from './objects';
import type { Obstacle } from './obstacle';
import { ownObstacle } from './own-signature';
import { hasBody, type Subject, subjectDeclaredBy } from './subject';
import { accessOf, declarationsBehind } from './symbols';
import { unseenObstacle } from './unseen';
import { usageOf, type Usage } from './usage';

export interface Call {
  /** It may be part of an optional chain. */
  readonly node: ts.CallExpression;
  /** The name that it is called by. */
  readonly name: Mention;
  readonly file: FileContext;
}

/** A signature, with all that must share it and all that uses it. */
export interface Family {
  /** An interface's or abstract member, with its implementations, overrides and typed fakes. */
  readonly members: readonly Subject[];
  readonly calls: readonly Call[];
  /** References that only spy on it, mock it or assert about it. */
  readonly mocks: readonly Mention[];
  /** Members of objects in tests that stand in for it and are no functions: `find: vi.fn()`. */
  readonly fakes: readonly ts.Declaration[];
  readonly exports: readonly ts.ExportSpecifier[];
  /** Why users of the package may call it or implement it, if they may. */
  readonly exposure?: string;
  readonly obstacle?: Obstacle;
  /** The files that can see its signature change. */
  readonly watches: readonly ts.SourceFile[];
}

/** The declarations that hold one function, or functions that stand in for each other. */
type Kin = ReadonlyMap<ts.Declaration, Usage>;

const families = new WeakMap<CallerContext, Map<Subject, Family>>();

/** Every member of a family gives the same object. */
export function familyOf(subject: Subject, context: CallerContext): Family {
  const known = remember(families, context, () => new Map<Subject, Family>());
  return remember(known, subject, () => {
    const family = describe(kinOf(subject.declaration, context, standInsFor), context, false);
    for (const member of family.members) known.set(member, family);
    return family;
  });
}

/**
 * The part of a family that names alone show, if that must keep its signature already. To find the
 * rest, every conversion of an object in the program has to be typed.
 */
export function fixedPartOf(subject: Subject, context: CallerContext): Family | undefined {
  const kin = kinOf(subject.declaration, context, () => []);
  if (![...kin.keys()].some(isMember)) return undefined;
  const family = describe(kin, context, true);
  return (family.obstacle ?? family.exposure) ? family : undefined;
}

/** The declared members that an object literal's method is written for. */
export function contractsOf(method: ts.Declaration, { checker }: CallerContext): ts.Declaration[] {
  const { parent } = method;
  const name = ts.getNameOfDeclaration(method)?.getText() ?? '';
  const wanted = ts.isObjectLiteralExpression(parent) && checker.getContextualType(parent);
  const type = wanted && checker.getNonNullableType(wanted);
  return type && !type.isUnion()
    ? declarationsOf(type.getProperty(name), checker).filter(ts.isTypeElement)
    : [];
}

/** Why one of them fixes the signature, which is known without a search for the whole family. */
export function contractObstacle(
  contracts: readonly ts.Declaration[],
  context: CallerContext,
): Obstacle | undefined {
  const fixed = contracts.find(
    (each) =>
      !isOwn(each) ||
      (!context.isTestFile(each.getSourceFile()) && !subjectDeclaredBy(each, context.fileOf(each))),
  );
  return fixed && strangerObstacle(fixed, context);
}

function standInsFor(
  member: ts.Declaration,
  name: string,
  context: CallerContext,
): ts.Declaration[] {
  return [
    ...(objectsOf(name, context).links.get(member) ?? []),
    ...(name ? fittingMembers(member, name, context) : []),
  ];
}

function kinOf(start: ts.Declaration, context: CallerContext, standIns: typeof standInsFor): Kin {
  const kin = new Map<ts.Declaration, Usage>();
  const queue = new Set([start]);
  for (const declaration of queue) {
    const usage = usageOf(declaration, context);
    kin.set(declaration, usage);
    // Through a dependency's interface, everything would be related to everything.
    if (!isOwn(declaration)) continue;
    const [name] = usage.names;
    const related = [
      ...usage.related,
      ...functionsHeldBy(declaration, context),
      ...(isMember(declaration) ? standIns(declaration, name ?? '', context) : []),
    ];
    for (const each of related) queue.add(each);
  }
  const order = (node: ts.Node): string => node.getSourceFile().fileName;
  return new Map(
    [...kin].sort(([a], [b]) =>
      order(a) === order(b) ? a.pos - b.pos : order(a) < order(b) ? -1 : 1,
    ),
  );
}

/** What `{ find }`, `{ find: lookUp }` and `const { find } = store` hold. */
function functionsHeldBy(
  declaration: ts.Declaration,
  { checker }: CallerContext,
): readonly ts.Declaration[] {
  const name = ts.isPropertyAssignment(declaration)
    ? declaration.initializer
    : ts.isBindingElement(declaration)
      ? (declaration.propertyName ?? declaration.name)
      : ts.isShorthandPropertyAssignment(declaration) && declaration.name;
  return name && ts.isIdentifier(name) ? declarationsBehind(name, checker) : [];
}

/** `isPart`: more may belong to it, so only what more could not undo counts against it. */
function describe(kin: Kin, context: CallerContext, isPart: boolean): Family {
  const declarations = [...kin.keys()];
  const usages = [...kin.values()];
  const subjectBehind = (node: ts.Declaration): Subject | undefined =>
    isOwn(node) ? subjectDeclaredBy(node, context.fileOf(node)) : undefined;
  const members = declarations.flatMap((each) => subjectBehind(each) ?? []);
  const others = declarations.filter(
    (each) => !subjectBehind(each) && functionsHeldBy(each, context).length === 0,
  );
  const fakes = others.filter((each) => isOwn(each) && context.isTestFile(each.getSourceFile()));
  const calls = [
    ...new Map(usages.flatMap((usage) => usage.calls).map((call) => [call.node, call])).values(),
  ];
  const mocks = [...new Set(usages.flatMap((usage) => usage.mocks))];
  const own = declarations.filter(isOwn);
  const exposure = firstOf(own, (each) => whyPublic(each, context));
  const watches = new Set([
    ...own.map((each) => each.getSourceFile()),
    ...usages.flatMap(({ files }) => files),
  ]);
  const obstacle =
    firstOf(members, (member) => memberObstacle(member, members, context)) ??
    firstOf(others, (each) =>
      fakes.includes(each) ? undefined : strangerObstacle(each, context),
    ) ??
    firstOf(usages, (usage) => usage.obstacle) ??
    (isPart ? undefined : firstOf(own, (each) => objectObstacle(each, context))) ??
    firstOf(own, (each) =>
      unseenObstacle(usageOf(each, context), (holder) => usageOf(holder, context), context),
    ) ??
    (isPart
      ? undefined
      : (firstOf(calls, (call) => callObstacle(call, members, context)) ??
        unimplemented(members, context) ??
        (exposure ? undefined : uncalled(usages, context))));
  const exports = [...new Set(usages.flatMap((usage) => usage.exports))];
  return { members, calls, mocks, fakes, exports, exposure, obstacle, watches: [...watches] };
}

function firstOf<T, R>(items: readonly T[], find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

function memberObstacle(
  member: Subject,
  members: readonly Subject[],
  context: CallerContext,
): Obstacle | undefined {
  const { declaration, file } = member;
  const shared = (): string => `Its signature is shared with ${context.placeOf(member.name)}`;
  const own = ownObstacle(member);
  if (own && members.length === 1) return own;
  if (own)
    return {
      ...own,
      detail: `${shared()}, which must keep it.${own.detail ? ` ${own.detail}` : ''}`,
    };
  const why = isAmbient(declaration) ? 'only declared there' : context.whyOutOfReach(file.source);
  return why
    ? { reason: 'caller-out-of-reach', detail: `${shared()}, which is ${why}.` }
    : undefined;
}

/** A declaration that shares the signature and is no function of the project's. */
function strangerObstacle(declaration: ts.Declaration, context: CallerContext): Obstacle {
  if (isOwn(declaration)) {
    const detail = `Its signature is shared with ${context.placeOf(declaration)}, whose type or value is written elsewhere.`;
    return { reason: 'fixed-signature', detail };
  }
  const holder = ts.findAncestor(declaration.parent, (node) => 'name' in node && !!node.name);
  const name = holder && ts.getNameOfDeclaration(holder as ts.Declaration)?.getText();
  const detail = `It overrides or implements a member of ${name ? `\`${name}\`` : 'a type'}, which is not the project's own.`;
  return { reason: 'fixed-signature', detail };
}

function objectObstacle(declaration: ts.Declaration, context: CallerContext): Obstacle | undefined {
  const [name = ''] = usageOf(declaration, context).names;
  return isMember(declaration) ? objectsOf(name, context).obstacles.get(declaration) : undefined;
}

function callObstacle(
  { node, name, file }: Call,
  members: readonly Subject[],
  context: CallerContext,
): Obstacle | undefined {
  const called = (): string => `It is called at ${context.placeOf(node)}`;
  const why = context.whyOutOfReach(file.source);
  if (why) return { reason: 'caller-out-of-reach', detail: `${called()}, which is ${why}.` };
  if (isIgnored(node))
    return {
      reason: 'caller-out-of-reach',
      detail: `${called()}, which adtshift-ignore protects.`,
    };
  if (followsCompilerDirective(file.source, node.getStart()))
    return {
      reason: 'directive-comment',
      detail: `${called()}, under a comment that silences the compiler.`,
    };
  if (context.isTestFile(file.source)) return undefined;
  // `Remote<Store>` has the members of `Store`, with signatures of its own.
  const { checker } = context;
  const signatures = objectsIn(
    checker.getTypeAtLocation(accessOf(name) ?? withoutTypes(node.expression)),
    checker,
  ).flatMap((type) => type.getCallSignatures());
  const isOwnSignature = signatures.some(({ declaration }) =>
    members.some(({ fn }) => fn === declaration),
  );
  return isOwnSignature
    ? undefined
    : {
        reason: 'dynamic-caller',
        detail: `${called()}, through a type that is computed from its own.`,
      };
}

function unimplemented(members: readonly Subject[], context: CallerContext): Obstacle | undefined {
  const isTest = ({ file }: Subject): boolean => context.isTestFile(file.source);
  const isImplemented = members.some(
    (member) => hasBody(member) && (!isTest(member) || members.every(isTest)),
  );
  return isImplemented
    ? undefined
    : { reason: 'fixed-signature', detail: 'What implements it is not in the project.' };
}

/** What other code can reach and the project itself never calls is there for something else. */
function uncalled(usages: readonly Usage[], context: CallerContext): Obstacle | undefined {
  const { checker, isTestFile, placeOf } = context;
  const shipped = usages.filter(
    ({ declaration }) => isOwn(declaration) && !isTestFile(declaration.getSourceFile()),
  );
  const isRecursive = ({ node }: Call): boolean =>
    !!ts.findAncestor(node, (each) => shipped.some(({ declaration }) => declaration === each));
  const calls = usages.flatMap((usage) => usage.calls).filter((call) => !isRecursive(call));
  const isShipped = ({ file }: Call): boolean => !isTestFile(file.source);
  const isShown = ({ declaration }: Usage): boolean =>
    isMember(declaration) ? !isPrivate(declaration) : isExported(declaration, checker);
  if (shipped.some(isShown) && !calls.some(isShipped)) {
    const who =
      calls.length > 0
        ? `Only tests call it, as at ${placeOf(calls[0].node)}`
        : 'Nothing in the project calls it';
    return { reason: 'entry-point', detail: `${who}, so it is probably an entry point.` };
  }
  if (shipped.some(({ names, isImported }) => names.includes('default') && !isImported))
    return {
      reason: 'entry-point',
      detail:
        'It is a default export that the project does not import, so it is probably an entry point.',
    };
  const held = shipped.find(({ declaration }) => ts.isObjectLiteralElement(declaration));
  const isCalledOnObject = usages.some(
    (usage) =>
      (isMember(usage.declaration) || ts.isBindingElement(usage.declaration)) &&
      usage.calls.some(isShipped),
  );
  if (!held || isCalledOnObject) return undefined;
  return {
    reason: 'used-as-value',
    detail: `It is put in an object at ${placeOf(held.declaration)}, for other code to call.`,
  };
}
