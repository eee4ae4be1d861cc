import { ts } from 'ts-morph';
import { identifiersNamed } from '../../analysis/bindings';
import { whyPublic } from '../../analysis/callers/exposure';
import {
  type Call,
  contractObstacle,
  contractsOf,
  type Family,
  familyOf,
  fixedPartOf,
} from '../../analysis/callers/family';
import { isMember, isOwn } from '../../analysis/callers/members';
import type { Obstacle } from '../../analysis/callers/obstacle';
import { ownObstacle } from '../../analysis/callers/own-signature';
import {
  hasBody,
  type Implementation,
  returnsPromise,
  type Subject,
  subjectAround,
} from '../../analysis/callers/subject';
import { isCalled } from '../../analysis/references';
import { ownerOf, withoutParentheses, withParentheses, withWrappers } from '../../analysis/tree';
import type { SkipReason } from '../../catalog/reasons';
import { remember } from '../../code/memo';
import { requireImportReaches } from '../callbacks';
import { callIn } from '../existing';
import { Skip, skip } from '../site';
import { isTailCall } from './body';
import type { ProgramContext } from './program';
import { isOnlyWaitedFor, isRaced, mayReturnKeptPromise } from './promise-identity';
import { canCallTwin, requireForwardable } from './twin';

/** These say that a framework, or a user of the package, calls the function. */
export const CALLED_FROM_OUTSIDE: readonly SkipReason[] = [
  'public-api',
  'called-by-platform',
  'entry-point',
  'react-function',
  'dynamic-caller',
  'fixed-signature',
  'used-as-value',
];

/** A node of the call graph: one signature, with every declaration that shares it. */
export interface Signature {
  readonly family: Family;
  /** The declaration that it is reported at: the interface's, if there is one. */
  readonly lead: Subject;
  readonly bodies: readonly Implementation[];
  readonly isPromise: boolean;
  readonly links: readonly Link[];
  /** Users of the package call it, and `--public` lets it change or gives it a twin. */
  readonly published?: 'change' | 'twin';
  readonly obstacle?: Obstacle;
}

/** An edge of the call graph. */
export interface Link extends Call {
  readonly callee: Signature;
  /** The function, field or file whose code it is. */
  readonly owner: ts.Node;
  readonly caller: Implementation | undefined;
  /** The call, with its `await` if it has one. */
  readonly value: ts.Expression;
  /**
   * What `value` is: the function's value, a promise that could as well be awaited, a promise that
   * is kept, or part of an optional chain, which has an absence of its own.
   */
  readonly holds: 'value' | 'tail' | 'promise' | 'chain';
  readonly isTest: boolean;
}

/** Grows as it is asked, so that functions which can neither fail nor miss cost nothing. */
export class Graph {
  private readonly signatures = new Map<Family, Signature>();
  private readonly byFunction = new Map<ts.Node, Signature>();
  private readonly byCall = new Map<ts.Node, Link>();
  private readonly byOwner = new Map<ts.Node, Link[]>();

  constructor(private readonly context: ProgramContext) {}

  signatureOf(subject: Subject): Signature {
    const known = this.byFunction.get(subject.fn);
    if (known) return known;
    const family = edgeAt(subject, this.context) ?? familyOf(subject, this.context);
    return remember(this.signatures, family, () => this.add(family));
  }

  /** Undefined for a function that nothing has asked about, which is then not lifted. */
  knownAt(fn: ts.Node): Signature | undefined {
    return this.byFunction.get(fn);
  }

  /** The link whose `value` this is. */
  linkAt(value: ts.Expression): Link | undefined {
    const call = callIn(value);
    const link = call && this.byCall.get(call);
    return link?.value === withoutParentheses(value) ? link : undefined;
  }

  linkOf(call: ts.Node): Link | undefined {
    return this.byCall.get(call);
  }

  linksIn(owner: ts.Node): readonly Link[] {
    return this.byOwner.get(owner) ?? [];
  }

  private add(family: Family): Signature {
    const { context } = this;
    const { members, exposure } = family;
    const own = members.filter(({ file }) => !context.isTestFile(file.source));
    const lead = own.find((each) => !hasBody(each)) ?? own.at(0) ?? members[0];
    const published = exposure && context.publicMode !== 'keep' ? context.publicMode : undefined;
    const links: Link[] = [];
    const signature: Signature = {
      family,
      lead,
      bodies: members.filter(hasBody),
      isPromise: returnsPromise(lead),
      links,
      published,
      obstacle: obstacleTo(family, published, context),
    };
    for (const { fn } of members) this.byFunction.set(fn, signature);
    for (const call of family.calls) {
      if (published === 'twin' && !canCallTwin(call, family, context)) continue;
      const link = linkOf(call, signature, context);
      links.push(link);
      this.byCall.set(link.node, link);
      remember(this.byOwner, link.owner, () => []).push(link);
    }
    return signature;
  }
}

/** What stays whoever calls it, so that its callers need not be found. */
function edgeAt(subject: Subject, context: ProgramContext): Family | undefined {
  const own = ownObstacle(subject);
  const contracts = contractsOf(subject.declaration, context);
  const obstacle =
    own && CALLED_FROM_OUTSIDE.includes(own.reason) ? own : contractObstacle(contracts, context);
  const shown =
    context.publicMode === 'keep' ? [subject.declaration, ...contracts.filter(isOwn)] : [];
  const exposure = shown.map((each) => whyPublic(each, context)).find(Boolean);
  const nothing = { calls: [], mocks: [], fakes: [], exports: [], watches: [] };
  if (obstacle ?? exposure) return { ...nothing, members: [subject], obstacle, exposure };
  return context.publicMode === 'keep' ? fixedPartOf(subject, context) : undefined;
}

function linkOf(call: Call, callee: Signature, context: ProgramContext): Link {
  const { node, file } = call;
  const { parent } = withParentheses(node);
  const place = (): Pick<Link, 'value' | 'holds'> => {
    if (!callee.isPromise) return { value: node, holds: node.flags & CHAIN ? 'chain' : 'value' };
    if (node.flags & CHAIN) return { value: node, holds: 'promise' };
    if (ts.isAwaitExpression(parent)) return { value: parent, holds: 'value' };
    return { value: node, holds: isTailCall(node, file) ? 'tail' : 'promise' };
  };
  return {
    ...call,
    ...place(),
    callee,
    owner: ownerOf(node),
    caller: subjectAround(node, file),
    isTest: context.isTestFile(file.source),
  };
}

const CHAIN = ts.NodeFlags.OptionalChain;

function obstacleTo(
  family: Family,
  published: Signature['published'],
  context: ProgramContext,
): Obstacle | undefined {
  const { members, exposure, obstacle } = family;
  const own = members.map(ownObstacle).find(Boolean);
  if (own) return own;
  if (exposure && !published) return { reason: 'public-api', detail: exposure };
  // A twin leaves every caller as it is, and a change to what is public is asked for.
  const isWaived = published === 'twin' || (published && obstacle?.reason === 'entry-point');
  if (obstacle && !isWaived) return obstacle;
  const [evaluated] = [...members, ...family.calls].flatMap(({ file }) => evalsIn(file.source));
  if (evaluated) {
    const detail = `The \`eval\` at ${context.placeOf(evaluated)} can call it, or read its value.`;
    return { reason: 'dynamic-caller', detail };
  }
  try {
    if (published === 'twin') requireForwardable(family, context);
    else requireUnwrappable(family, context);
    for (const { fn, file } of members) if (fn.body) requireImportReaches(fn.body, file);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Skip) return thrown;
    throw thrown;
  }
}

function evalsIn(source: ts.SourceFile): ts.Node[] {
  return identifiersNamed('eval', source).filter(isCalled);
}

function requireUnwrappable({ members, calls }: Family, context: ProgramContext): void {
  const isPromise = returnsPromise(members[0]);
  const odd = members.find((each) => returnsPromise(each) !== isPromise);
  if (odd)
    skip(
      'fixed-signature',
      `It shares its signature with ${context.placeOf(odd.name)}, and only one returns a promise.`,
    );
  const isShared = isPromise && members.filter(hasBody).some(mayReturnKeptPromise);
  for (const { node, file } of calls) {
    requireImportReaches(node, file);
    if (isPromise && isRaced(node, file))
      skip('unawaited-call', `Its promise is raced against another at ${context.placeOf(node)}.`);
    if (isShared && !isOnlyWaitedFor(node))
      skip(
        'unawaited-call',
        `It may give a promise that it also keeps, and the caller at ${context.placeOf(node)} could tell.`,
      );
  }
}

/** Whether it is a function of a module that does nothing with it but call it. */
export function staysInItsFile({ lead, family }: Signature): boolean {
  const { declaration, name, file } = lead;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  if (family.members.length > 1 || isMember(declaration) || isExported) return false;
  const isOnlyCalled = identifiersNamed(name.text, file.source).every(
    (each) => each === name || isCalled(each),
  );
  return ts.isExternalModule(file.source) && isOnlyCalled;
}

/** `find`, or `Shelves.find` for a member. */
export function nameOf({ declaration, name }: Subject): string {
  const { parent } = declaration;
  const isAnonymous = ts.isObjectLiteralExpression(parent) || ts.isTypeLiteralNode(parent);
  const holder = isAnonymous ? withWrappers(parent).parent : parent;
  const isNamed =
    ts.isClassLike(holder) ||
    ts.isInterfaceDeclaration(holder) ||
    (isAnonymous && (ts.isVariableDeclaration(holder) || ts.isTypeAliasDeclaration(holder)));
  return isNamed && holder.name && ts.isIdentifier(holder.name)
    ? `${holder.name.text}.${name.text}`
    : name.text;
}
