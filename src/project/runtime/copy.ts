import { remember } from '../../code/memo';
import { pastLimits } from '../limits';
import { isJavaScript } from '../paths';
import { fingerprintOf } from './fingerprint';
import { parseRuntime, type Part, partsOf } from './parts';
import {
  type Contents,
  type Dialect,
  type Flavour,
  RUNTIME_FORMAT,
  runtimeFormatOf,
  runtimeText,
  withoutEs2015Library,
} from './text';

/** A runtime file that a project has. */
export interface RuntimeCopy {
  readonly path: string;
  readonly format: number;
  readonly parts: ReadonlySet<Part>;
  /** How adtshift wrote it. Undefined once it has been edited. */
  readonly flavour: Flavour | undefined;
  /** Whether it is another git repository's. Such a copy has no flavour either. */
  readonly isForeign?: boolean;
}

/** The fingerprints of the files that earlier formats wrote. */
const EARLIER: Readonly<Record<Dialect, readonly string[]>> = {
  typescript: ['7f31ecbd1aece45a'],
  'typescript-commonjs': ['2e3a7d70c26bc0aa'],
  esm: ['d7af10a105145340'],
  commonjs: ['95386f18559860e0'],
};

const fingerprints = new Map<string, string>();

/** Undefined if the text is no runtime. */
export function readCopy(path: string, text: string, contents: Contents): RuntimeCopy | undefined {
  const format = runtimeFormatOf(text);
  if (format === undefined) return undefined;
  const bare = withoutEs2015Library(text);
  const file = parseRuntime(pastLimits(bare, path) ? '' : bare, path);
  const parts = partsOf(file);
  const fingerprint = fingerprintOf(file);
  const dialects: Dialect[] = isJavaScript(path)
    ? ['esm', 'commonjs']
    : ['typescript', 'typescript-commonjs'];
  const dialect = dialects.find((dialect) => {
    if (format !== RUNTIME_FORMAT) return EARLIER[dialect].includes(fingerprint);
    const fresh = runtimeText({ dialect, contents }, path, [...parts]);
    const expected = remember(fingerprints, fresh, () => fingerprintOf(parseRuntime(fresh, path)));
    return fingerprint === expected;
  });
  const flavour = dialect && { dialect, contents, needsLibrary: bare !== text };
  return { path, format, parts, flavour };
}
