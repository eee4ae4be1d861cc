import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { mentionsNamed } from '../../analysis/mentions';
import type { Unwrap } from '../../analysis/spelled';
import { skip, unlessSkipped } from '../site';
import { staleDoc } from './body';
import { unwrapped } from './calls';
import { isPrivate, whyPublic } from './exposure';
import { lazy } from './lazy';
import { requireUninherited } from './methods';
import { editsOf, type Patch } from './patches';
import type { Opening, ProgramContext, SignatureRewrite } from './program';
import {
  type Call,
  type References,
  referencesTo,
  requireEditable,
  requireOnlyNamedUses,
} from './references';
import { requireOwnSignature, type Subject, subjectsIn } from './subject';
import { addTwin, moveToTwin, twinCalledBy } from './twin';

/** What lifting one function to an Option or to a Result involves. */
export interface Lifting {
  readonly noun: 'an Option' | 'a Result';
  /** The step that gives a caller exactly what the function used to. */
  readonly unwrap: Unwrap;
  /** JSDoc that will no longer be true. */
  readonly staleDoc: RegExp;
  /** It only hands on what others give, so it is not worth a report if it stays. */
  readonly isIncidental?: boolean;
  /** Comes first. Without `calls`, the function has callers that cannot be seen. */
  prepare(calls: readonly Call[] | undefined): void;
  /** Whether the caller will be able to use the new value as it is. */
  gains(call: Call): boolean;
  /** Skips, saying why no caller gains. */
  refuse(calls: readonly Call[]): never;
  /** The edit of a call, if it is not simply to be unwrapped. Empty if it needs none of its own. */
  direct(call: Call): Patch[] | undefined;
  /** The edits of the function itself. */
  body(): Patch[];
}

/** Undefined for a function that is no site. */
export type LiftingOf = (subject: Subject, context: ProgramContext) => Lifting | undefined;

export function signatureOpenings(
  file: FileContext,
  context: ProgramContext,
  liftingOf: LiftingOf,
): Opening[] {
  return subjectsIn(file).map((subject) => {
    const ownLifting = lazy(() => liftingOf(subject, context));
    const clearance = lazy(() => clear(subject, context));
    return {
      node: subject.name,
      name: subject.name.text,
      isSite: () => !!ownLifting(),
      requireClearance: () => void (twinCalledBy(subject) ?? clearance()),
      examine() {
        const lifting = ownLifting();
        const attempt = (): SignatureRewrite | undefined =>
          lifting && lift(subject, lifting, clearance, context);
        return lifting?.isIncidental ? unlessSkipped(attempt) : attempt();
      },
    };
  });
}

export interface Clearance {
  /** Users of the package may call it, so it is worth lifting whatever its callers here do. */
  readonly isPublic: boolean;
  /** Undefined if it keeps its signature and gets a twin. */
  readonly references: References | undefined;
}

/** Skips unless the function and all its callers can change. */
export function clear(subject: Subject, context: ProgramContext): Clearance {
  const { declaration } = subject;
  requireOwnSignature(subject);
  if (ts.isMethodDeclaration(declaration)) requireUninherited(declaration, context.checker);
  const exposure = whyPublic(subject, context);
  if (exposure && context.publicMode === 'keep') skip('public-api', exposure);
  if (exposure && context.publicMode === 'twin') return { isPublic: true, references: undefined };

  const references = referencesTo(subject, context);
  const [value] = references.values;
  if (value) skip('used-as-value', `It is used as a value at ${context.placeOf(value)}.`);
  for (const call of references.calls) requireEditable(call, context);
  return { isPublic: !!exposure, references };
}

function lift(
  subject: Subject,
  lifting: Lifting,
  clearance: () => Clearance,
  context: ProgramContext,
): SignatureRewrite | undefined {
  if (twinCalledBy(subject)) return moveToTwin(subject, lifting, context);
  const { isPublic, references } = clearance();
  if (!references) return addTwin(subject, lifting, context);
  const { calls } = references;
  lifting.prepare(isPublic ? undefined : calls);
  if (!isPublic && !calls.some(lifting.gains)) lifting.refuse(calls);
  requireOnlyNamedUses(subject, references, context);

  const name = subject.name.text;
  const patches = [
    ...lifting.body(),
    ...calls.flatMap((call) => lifting.direct(call) ?? unwrapped(call, lifting.unwrap, context)),
  ];
  const tag = staleDoc(subject, lifting.staleDoc);
  const count = calls.length === 1 ? 'its 1 call' : `its ${calls.length} calls`;
  return {
    message: `\`${name}\` now returns ${lifting.noun}${calls.length > 0 ? `, with ${count}` : ''}.`,
    edits: editsOf(patches),
    retypes: name,
    releases: subject.fn.type?.getText().match(/[\w$]+/g) ?? [],
    watches: watchersOf(subject, calls, context),
    warning: tag && `\`${name}\` now returns ${lifting.noun}: update the ${tag} in its JSDoc.`,
  };
}

/** The files that name the function, and for a method those that name its class. */
function watchersOf(
  { declaration }: Subject,
  calls: readonly Call[],
  context: ProgramContext,
): ts.SourceFile[] {
  const { parent } = declaration;
  const className =
    ts.isClassDeclaration(parent) && !isPrivate(declaration) ? parent.name : undefined;
  const users = className ? mentionsNamed(className.text, context.program) : [];
  const nodes = [declaration, ...calls.map(({ node }) => node), ...users];
  return [...new Set(nodes.map((node) => node.getSourceFile()))];
}
