// The proof that a catch gets no error of its classes any more.
import { ts } from 'ts-morph';
import { usesOf } from '../../../analysis/bindings';
import { mayLoadLate } from '../../../analysis/callers/late-modules';
import { subjectAround } from '../../../analysis/callers/subject';
import { escapesFrom } from '../../../analysis/escapes';
import { mentionsNamed } from '../../../analysis/mentions';
import { contains, isBinary, ownerOf } from '../../../analysis/tree';
import { tryAround } from '../body';
import type { Flow } from '../flow';
import { isMadeByTest, throwsOf } from './error-classes';
import { derivesFrom } from './failures';
import type { Fallible } from './fallible';
import { classesOf, ladderOf, rethrowOf } from './ladder';
import { mayBeOneOf, outlookOf } from './outlook';

/** Whether nothing in the block can throw one of the classes, once `tested` are not unwrapped. */
export function throwsNoneOf(
  classes: readonly ts.Type[],
  tried: ts.Block,
  tested: readonly Fallible[],
  flow: Flow,
): boolean {
  const outlook = outlookOf(tested, flow);
  const { thrown, unseen, risky } = escapesFrom([tried], flow.context.fileOf(tried), outlook);
  if (thrown.some((each) => mayBeOneOf(classes, each, flow))) return false;
  // Any read of a property may run a trap.
  const hasProxy = mentionsNamed('Proxy', flow.context.program).length > 0;
  return classes.every((type) => {
    if (isMadeByTest(type, outlook, flow)) return false;
    const home = type.getSymbol()?.valueDeclaration?.getSourceFile();
    if (!unseen && !hasProxy) return !risky || (!!home && !home.isDeclarationFile);
    // Code that cannot be followed may call any function that the project lets out of its sight.
    const places = throwsOf(type, outlook, flow);
    return !!places && staysInSight(type, places, tried, flow);
  });
}

/** Whether what is thrown at these places only passes through known callers, none in `tried`. */
function staysInSight(
  type: ts.Type,
  places: readonly ts.Node[],
  tried: ts.Block,
  flow: Flow,
): boolean {
  const due = new Set(places);
  for (const place of due) {
    if (contains(tried, place)) return false;
    if (isAbsorbed(type, place, flow)) continue;
    const owner = ownerOf(place);
    if (ts.isSourceFile(owner) && !mayLoadLate(owner, flow.context)) continue;
    const subject = subjectAround(place, flow.context.fileOf(place));
    const signature = subject && flow.graph.signatureOf(subject);
    if (!signature || signature.family.obstacle || signature.family.exposure) return false;
    for (const { node, holds } of signature.links.filter(({ isTest }) => !isTest)) {
      if (holds === 'promise') return false;
      due.add(node);
    }
  }
  return true;
}

/** Whether a catch around the place takes the error, and neither keeps it nor throws it on. */
function isAbsorbed(type: ts.Type, place: ts.Node, flow: Flow): boolean {
  const clause = tryAround(place)?.catchClause;
  const link = flow.graph.linkOf(place);
  if (!clause || link?.holds === 'promise') return false;
  const name = clause.variableDeclaration?.name;
  if (!name || !ts.isIdentifier(name)) return true;
  const file = flow.context.fileOf(clause);
  const ladder = ladderOf(clause);
  const hasRung = ladder && classesOf(ladder, file).some((each) => derivesFrom(type, each));
  return usesOf(name, file).every(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) ||
      isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) ||
      (hasRung && parent === rethrowOf(ladder)),
  );
}
