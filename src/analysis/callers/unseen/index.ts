import { ts } from 'ts-morph';
import type { CallerContext } from '../context';
import { isExported, isPrivate } from '../exposure';
import { isMember } from '../members';
import { moduleUseOf } from '../modules';
import type { Obstacle } from '../obstacle';
import { exportsOf } from '../symbols';
import { loaderOf } from './loaded';
import { scriptUsing } from './scripts';
import { standInFor } from './stand-ins';
import { isCommonName, pageUsing, templateUsing } from './templates';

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

  const script = isPrivate(declaration) ? undefined : scriptObstacle(known, context);
  if (script) return script;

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
  const script = asksPages ? scriptObstacle(known, context) : undefined;
  if (script) return script;
  const whole = moduleUseOf(declaration, context);
  if (whole) return { reason: 'dynamic-caller', detail: whole };
  const standIn = standInFor(source.fileName, names, repository);
  if (standIn) return { reason: 'stand-in-module', detail: standIn };
  const loader = [
    { module: source.fileName, names, isImported },
    ...looseBarrelsOf(declaration, context).map((module) => ({ module, names, isImported: false })),
  ]
    .map((each) => loaderOf(each, repository))
    .find(Boolean);
  return loader ? { reason: 'entry-point', detail: loader } : undefined;
}

function scriptObstacle(
  { declaration, names }: Known,
  { repository }: CallerContext,
): Obstacle | undefined {
  const subject = { module: declaration.getSourceFile().fileName, isMember: isMember(declaration) };
  const place = names
    .filter((name) => name !== 'default' && !isCommonName(name))
    .map((name) => scriptUsing({ ...subject, name }, repository))
    .find(Boolean);
  return place
    ? {
        reason: 'unread-caller',
        detail: `${place} may use it, in code that no import leads from to its module.`,
      }
    : undefined;
}

/** The modules that hand an export on, though nothing imports them and no manifest offers them. */
function looseBarrelsOf(
  declaration: ts.Declaration,
  { program, checker, repository }: CallerContext,
): string[] {
  const { fileName } = declaration.getSourceFile();
  const handsOn = (path: string): boolean => {
    const source = program.getSourceFile(path);
    const module = source && checker.getSymbolAtLocation(source);
    return !!module && exportsOf(module, checker).has(declaration);
  };
  const modules = new Set([fileName]);
  for (const path of modules)
    for (const importer of repository.importersOf(path).filter(handsOn)) modules.add(importer);
  const isOffered = (path: string): boolean =>
    repository.entryPointsOf(repository.packageOf(path))?.includes(path) ?? true;
  return [...modules].filter(
    (path) => path !== fileName && repository.importersOf(path).length === 0 && !isOffered(path),
  );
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
