import { ts } from 'ts-morph';
import { importedModules } from '../../edit/module-syntax';
import { pastLimits } from '../../project/limits';
import { isJavaScript } from '../../project/paths';
import { isRuntimeText } from '../../project/runtime-file';
import { named } from '../../targets/shared/method-style';
import type { Target } from '../../targets/target';
import { parse } from '../import-edits';
import type { Texts } from './find';
import { functionsOfferedBy, type Reading, unwraps } from './functions';

/** In the words of every library. The type of the parameter says which it is. */
const READING: Reading = {
  isOk: '$.isOk(<>)?|(\\w+.)?isRight<$>|$._tag===Right',
  isErr: '$.isErr(<>)?|(\\w+.)?isLeft<$>|$._tag===Left',
  value: '$.value|$.right',
  error: '$.error|$.left',
};

const THROWS_ERROR = /\bthrow \w+\.(error|left)\b/;

/** The target with the team's own function in place of the runtime's `getOrThrow`, if it has one. */
export function withTeamsUnwrap(target: Target, texts: Texts): Target {
  const [found] = [...texts]
    .filter(([path, text]) => !isJavaScript(path) && THROWS_ERROR.test(text))
    .filter(([, text]) => !isRuntimeText(text) && !pastLimits(text))
    .map(([path, text]) => parse(path, text))
    .filter((file) => loadsOnly(target.name, file))
    .flatMap(functionsOfferedBy)
    .filter((offered) => unwraps(offered, READING));
  if (!found) return target;
  const { from, imported, member } = found.way;
  const way = { ...named(from, imported, 'Own'), member };
  return {
    ...target,
    spell: (operation, scope) =>
      target.spell(operation, {
        ...scope,
        // It may take only some errors, which is found out when the code does not verify.
        helper: (name) =>
          name === 'getOrThrow' && !scope.isJavaScript && !scope.needsExplicitTypes()
            ? scope.use(way)
            : scope.helper(name),
      }),
  };
}

/** Whether a module loads nothing but the library and does nothing, so that any file may import it. */
function loadsOnly(library: string, file: ts.SourceFile): boolean {
  const modules = importedModules(file).map(({ text }) => text.split('/')[0]);
  return (
    modules.length > 0 &&
    modules.every((module) => module === library) &&
    !file.statements.some(ts.isExpressionStatement)
  );
}
