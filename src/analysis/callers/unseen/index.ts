import { ts } from 'ts-morph';
import type { CallerContext } from '../context';
import { isExported } from '../exposure';
import { isMember } from '../members';
import { moduleUseOf } from '../modules';
import type { Obstacle } from '../obstacle';
import { loaderOf } from './loaded';
import { standInFor } from './stand-ins';
import { pageUsing, templateUsing } from './templates';

/** A declaration, as its references show it. */
export interface Known {
  readonly declaration: ts.Declaration;
  /** Its own name first, then those that imports and exports give it. */
  readonly names: readonly string[];
  /** Whether a module that is no test imports it. */
  readonly isImported: boolean;
}

/** What can call a declaration, or be called in its place, without the compiler seeing it. */
export function unseenObstacle(
  known: Known,
  knownOf: (declaration: ts.Declaration) => Known,
  context: CallerContext,
): Obstacle | undefined {
  const { declaration, names } = known;
  if (!isMember(declaration)) return exportObstacle(known, context);
  const template = names[0].startsWith('#')
    ? undefined
    : templateUsing(declaration, names[0], context);
  if (template)
    return {
      reason: 'unread-caller',
      detail: `${template} may use it, and adtshift cannot edit a template.`,
    };

  const holder = exportAround(declaration);
  if (!holder || !isExported(holder, context.checker)) return undefined;
  const whole = knownOf(holder);
  if (ts.isObjectLiteralExpression(declaration.parent))
    return exportObstacle(whole, context, false);
  const detail = standInFor(declaration.getSourceFile().fileName, whole.names, context.repository);
  return detail && ts.isClassLike(declaration.parent)
    ? { reason: 'stand-in-module', detail }
    : undefined;
}

function exportObstacle(
  known: Known,
  context: CallerContext,
  asksPages = true,
): Obstacle | undefined {
  const { declaration, names, isImported } = known;
  const { checker, repository } = context;
  const source = declaration.getSourceFile();
  if (!isExported(declaration, checker)) return undefined;
  if (!checker.getSymbolAtLocation(source)) return { reason: 'not-a-module' };
  const page = asksPages ? pageUsing(declaration, names, context) : undefined;
  if (page)
    return {
      reason: 'unread-caller',
      detail: `${page} uses it, and adtshift cannot edit that kind of file.`,
    };
  const whole = moduleUseOf(declaration, context);
  if (whole) return { reason: 'dynamic-caller', detail: whole };
  const standIn = standInFor(source.fileName, names, repository);
  if (standIn) return { reason: 'stand-in-module', detail: standIn };
  const loader = loaderOf({ module: source.fileName, names, isImported }, repository);
  return loader ? { reason: 'entry-point', detail: loader } : undefined;
}

/** The class, variable or `export default` that a member is part of. */
function exportAround({ parent }: ts.Declaration): ts.Declaration | undefined {
  if (ts.isClassDeclaration(parent)) return parent;
  const holder = ts.findAncestor(
    parent,
    (node) =>
      ts.isFunctionLike(node) || ts.isVariableDeclaration(node) || ts.isExportAssignment(node),
  );
  return holder && !ts.isFunctionLike(holder) ? (holder as ts.Declaration) : undefined;
}
