import { ts } from 'ts-morph';
import { pastLimits } from '../../project/limits';
import { isJavaScript } from '../../project/paths';
import type { OwnExport, OwnResult } from '../../targets/own/shape';
import { parse } from '../import-edits';
import { functionsOfferedBy, isExported, makes, readingOf, unwraps } from './functions';
import { isUnionOfTwo, unionOf } from './union';

/** Texts by path. */
export type Texts = ReadonlyMap<string, string>;

const UNION_OF_TWO =
  /\bexport\s+type\s+\w+\s*<(?:(?!\nexport )[^;])*?,(?:(?!\nexport )[^;])*?>\s*=[^|]{0,300}\|/g;

/** Each Result that these files export. Its functions may be in any of the package's `texts`. */
export function ownResultsIn(paths: Iterable<string>, texts: Texts, home: string): OwnResult[] {
  const parsed = (path: string, isOfUse: (text: string) => boolean): ts.SourceFile[] => {
    const text = texts.get(path) ?? '';
    return !isJavaScript(path) && isOfUse(text) && !pastLimits(text) ? [parse(path, text)] : [];
  };
  const aliases = [...paths]
    .flatMap((path) => parsed(path, mayDeclareUnion))
    .flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration).filter(isExported));

  return aliases.flatMap((alias) => {
    const union = unionOf(alias);
    if (!union) return [];
    const file = alias.getSourceFile();
    const name = alias.name.text;
    const isNamedAfter = new RegExp(`(^|/)${name}s?(\\b[^/]*|/[^/]+)$`, 'i');
    const beside = [...texts.keys()]
      .filter((path) => path !== file.fileName && isNamedAfter.test(path))
      .flatMap((path) => parsed(path, (text) => text.includes(name)));
    const offered = [file, ...beside].flatMap(functionsOfferedBy);
    const [ok, err] = [union.ok, union.err].map((side) => ({
      ...side,
      maker: offered.find((each) => makes(each, side, union.discriminant))?.way,
    }));
    const unwrap = offered.find((each) => unwraps(each, readingOf(union)))?.way;
    const type = { from: file.fileName, imported: name };
    const files = [type, ok.maker, err.maker, unwrap].flatMap((way) => way?.from ?? []);
    return { ...union, ok, err, unwrap, type, home, files: [...new Set(files)] };
  });
}

/** By each alias alone, since a whole file is slow to parse. */
function mayDeclareUnion(text: string): boolean {
  return [...text.matchAll(UNION_OF_TWO)].some(({ index, 0: { length } }) => {
    const end = text.indexOf('\nexport ', index + length);
    return parse('alias.ts', text.slice(index, end < 0 ? undefined : end))
      .statements.filter(ts.isTypeAliasDeclaration)
      .some(isUnionOfTwo);
  });
}

/** Whether it is the project's Result by all appearances, and not the type of one reply. */
export function isGeneral({ type, ok, err }: OwnResult): boolean {
  return (!!ok.maker && !!err.maker) || /^(Result|Either)$/.test(type.imported);
}

/** The same Result as another package reaches it. */
export function importedFrom(specifier: string, own: OwnResult): OwnResult {
  const moved = (way: OwnExport | undefined): OwnExport | undefined =>
    way && { ...way, from: specifier };
  return {
    ...own,
    type: { ...own.type, from: specifier },
    ok: { ...own.ok, maker: moved(own.ok.maker) },
    err: { ...own.err, maker: moved(own.err.maker) },
    unwrap: moved(own.unwrap),
  };
}
