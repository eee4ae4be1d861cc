import { isAbsolute } from 'node:path';
import { getOrThrowText, okOrText, tryAsyncText } from '../shared/helpers';
import type { OwnResult, Side } from './shape';

/**
 * The functions that a plain union lacks. They import only a type, and write the objects out, so
 * the runtime file never loads the project's code and cannot be part of a cycle.
 */
export function helpersFor(
  own: OwnResult,
  hasStrictNulls: boolean,
  specifierOf: (path: string) => string,
): string {
  const { discriminant, type: declared } = own;
  const name = own.isConstrained ? 'Outcome' : declared.imported;
  const type = (value: string, error: string): string =>
    own.errorFirst ? `${name}<${error}, ${value}>` : `${name}<${value}, ${error}>`;
  const tagOf = ({ tag }: Side): string => (typeof tag === 'string' ? `'${tag}'` : String(tag));
  const object = (side: Side, content: string): string =>
    `{ ${discriminant}: ${tagOf(side)}, ${side.field === content ? '' : `${side.field}: `}${content} }`;
  const ok = (value: string): string => object(own.ok, value);
  const err = (error: string): string => object(own.err, error);
  // Without `strictNullChecks`, only a comparison narrows.
  const failed =
    hasStrictNulls && typeof own.err.tag === 'boolean'
      ? `${own.err.tag ? '' : '!'}result.${discriminant}`
      : `result.${discriminant} === ${tagOf(own.err)}`;
  const [value, error] = [`result.${own.ok.field}`, `result.${own.err.field}`];
  const given = type('T', 'E');
  const from = isAbsolute(declared.from) ? specifierOf(declared.from) : declared.from;
  const head = own.isConstrained
    ? `type ${given} = ${ok('T')} | ${err('E')};`
    : `import type { ${name} } from '${from}';`;

  const maker = (side: 'ok' | 'err', parameter: string, gives: string, body: string): string =>
    own[side].maker
      ? ''
      : `export function ${side}${parameter}: ${gives} {\n  return ${body};\n}\n\n`;
  const makers = [
    maker('ok', '<T>(value: T)', type('T', 'never'), ok('value')),
    maker('err', '<E>(error: E)', type('never', 'E'), err('error')),
  ];

  return `${head}

${makers.join('')}/** Runs a function, and gives what it throws as the error. */
export function tryCatch<T>(run: () => T): ${type('T', 'unknown')} {
  try {
    return ${ok('run()')};
  } catch (error) {
    return ${err('error')};
  }
}

${tryAsyncText(type('T', 'unknown'), ok, err)}
export function mapOk<T, E, U>(result: ${given}, f: (value: T) => U): ${type('U', 'E')} {
  return ${failed} ? result : ${ok(`f(${value})`)};
}

export function mapErr<T, E, F>(result: ${given}, f: (error: E) => F): ${type('T', 'F')} {
  return ${failed} ? ${err(`f(${error})`)} : result;
}

export function andThen<T, E, U = never, F = never>(
  result: ${given},
  f: (value: T) => ${type('U', 'F')},
): ${type('U', 'E | F')} {
  return ${failed} ? result : f(${value});
}

export function getOrElse<T, E, U = T>(result: ${given}, fallback: (error: E) => U): T | U {
  return ${failed} ? fallback(${error}) : ${value};
}

export function matchResult<T, E, A, B = A>(
  result: ${given},
  arms: { ok: (value: T) => A; err: (error: E) => B },
): A | B {
  return ${failed} ? arms.err(${error}) : arms.ok(${value});
}

${getOrThrowText(given, failed, error, value)}
${okOrText(given, ok, err)}`;
}
