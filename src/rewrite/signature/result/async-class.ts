// async load(id): Promise<Book> { … }   →   load(id): ResultAsync<Book, Missing> {
//                                             return resultAsync(async () => { … });
import { ts } from 'ts-morph';
import type { Implementation } from '../../../analysis/callers/subject';
import { rangeOf } from '../../../analysis/tree';
import { slice } from '../../../code/code';
import { pipeline } from '../../../code/operations';
import { block, returnOf } from '../../../code/syntax';
import type { Flow } from '../flow';
import type { Signature } from '../graph';
import { type Patch, patch } from '../patches';

/** It has to be awaited at every call and mocked nowhere, since the class is no whole Promise. */
export function givesAsyncClass(signature: Signature, flow: Flow): boolean {
  const { family, bodies, links, published } = signature;
  const result = flow.results.get(signature);
  return (
    !!result &&
    !result.widens &&
    !published &&
    family.members.every(({ file }) => file.spellings.wantsAsyncClass()) &&
    bodies.every(canMoveBody) &&
    links.every(({ holds }) => holds !== 'promise') &&
    flow.mocksOf(signature).length + family.fakes.length === 0
  );
}

/** A pattern or a default that fails would throw at once, where it used to reject. */
function canMoveBody({ fn, isAsync }: Implementation): boolean {
  const isPlain = ({ name, initializer }: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && (!initializer || ts.isLiteralExpression(initializer));
  const { body, parameters } = fn;
  // A `var` of a parameter's name would start out undefined in the inner function.
  return (
    isAsync && ts.isBlock(body) && parameters.every(isPlain) && !/\bvar\s/.test(body.getText())
  );
}

export function asyncClassPatches({ fn, file: { source } }: Implementation): Patch[] {
  const keyword = fn.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  if (!keyword) return [];
  const build: Patch['build'] = (inner) => {
    const body = { kind: 'block', code: slice(rangeOf(fn.body), inner) } as const;
    return block(returnOf(pipeline({ from: 'async-body', body: { async: true, body } })));
  };
  const end = keyword.end + Number(source.text[keyword.end] === ' ');
  return [{ source, range: { ...rangeOf(keyword), end }, build: () => '' }, patch(fn.body, build)];
}
