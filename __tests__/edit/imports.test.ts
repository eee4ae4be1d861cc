import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { fileStyle } from '../../src/edit/file-style';
import { applyHunks } from '../../src/edit/hunks';
import type { ImportNeed } from '../../src/edit/import-need';
import { canImport, importHunks, unusedImportHunks } from '../../src/edit/imports';

const OPTION = { from: './adt', imported: 'Option', local: 'Option' };
const RESULT = { from: './adt', imported: 'Result', local: 'Result' };
const LINE = "import { Option } from './adt';";
const REQUIRE = "const { Option } = require('./adt');";

const parse = (text: string, name = 'a.ts') =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest);

function add(text: string, needs: ImportNeed[] = [OPTION], name?: string) {
  const file = parse(text, name);
  return applyHunks(text, importHunks(file, needs, fileStyle(file)));
}

describe('a new import goes where the § is', () => {
  test.each([
    '§\n\nexport const a = 1;\n',
    '#!/usr/bin/env node\n§\n\nexport {};',
    "'use client';\n\n§\n\nexport {};",
    "// why\n'use strict'; // really\n§\n\nexport {};",
    '/// <reference types="node" />\n// @ts-nocheck\n§\n\nexport {};',
    '/** @jsxImportSource preact */\n§\n\nexport {};',
    '/* eslint-disable no-console */\n§\n\n/** Doc. */\nexport function f() {}',
    '// Copyright 2020 Acme\n// Do not copy.\n§\n\nexport {};',
    '/**\n * @license MIT\n */\n§\n\n/** Doc. */\nexport function f() {}',
    '// About this file.\n\n§\n\n// About f.\nexport function f() {}',
    '§\n\n/** Prints the copyright line. */\nexport function f() {}',
    '§\n\n/** @deprecated */\n\nexport function f() {}',
    "// About this file.\n§\nimport './b';",
    "§\n// @ts-expect-error untyped\nimport b from './b';",
    "import a from 'a'; // note\n§\n// eslint-disable-next-line\nimport b from './b';",
    "import a from 'a';\n\n§\nimport b from '@/b';",
    "import a from 'a';\n§\n\nrun();\nimport b from './b';",
    "§\nexport * from './b';\nimport a from 'a';",
    "import a from 'a';\r\n§\r\nrun();\n\n\n",
  ])('%j', (expected) => {
    const before = expected.replace(/import/.test(expected) ? /§\r?\n/ : /§\n\n/, '');
    expect(add(before)).toBe(expected.replace('§', LINE));
  });

  test.each([
    "'use strict';\nconst fs = require('fs');\n§\nconst b = require('./b');",
    "const log = require('debug')('app');\n§\nrequire('cli').run(main);",
    "const fs = require('fs');\n§\nvar a = require('a'), b = compute();",
    "§\nvar a = require('a'), b = require('./b');",
  ])('%j', (expected) => {
    expect(add(expected.replace('§\n', ''), [OPTION], 'a.js')).toBe(expected.replace('§', REQUIRE));
  });

  test('code on the same line, and no final newline', () => {
    expect(add("import a from 'a'; a();")).toBe(`import a from 'a';\n${LINE}\n a();`);
    expect(add("import a from 'a';")).toBe(`import a from 'a';\n${LINE}`);
  });

  test('a require without a semicolon never runs on into the next line', () => {
    expect(add('(() => {})()\nexports.a = 1', [OPTION], 'a.js')).toContain(`${REQUIRE}\n`);
    expect(add("'use strict'\n;(() => {})()\nexports.a = 1", [OPTION], 'a.js')).toBe(
      `'use strict'\n${REQUIRE.slice(0, -1)}\n\n;(() => {})()\nexports.a = 1`,
    );
  });
});

test.each<[string, ImportNeed[], string]>([
  ['{ Option }', [OPTION, OPTION], '{ Option }'],
  ['{ Option }', [RESULT], '{ Option, Result }'],
  ['{Result}', [OPTION], '{Option, Result}'],
  ['{\n  Result,\n}', [OPTION], '{\n  Option,\n  Result,\n}'],
  ['{\n  Option, // why\n}', [RESULT], '{\n  Result,\n  Option, // why\n}'],
  ['{ Option }', [{ ...RESULT, typeOnly: true }], '{ Option, type Result }'],
  ['{ Option }', [RESULT, { ...RESULT, typeOnly: true }], '{ Option, Result }'],
  ['{ type Option }', [OPTION], '{ Option }'],
  ['type { Option, Result }', [RESULT], '{ type Option, Result }'],
  ['type { Result }', [OPTION, RESULT], '{ Option, Result }'],
  ['type { Option }', [{ ...RESULT, typeOnly: true }], 'type { Option, Result }'],
  ['type * as O', [{ ...OPTION, imported: '*', local: 'O' }], '* as O'],
  ['{ Result }', [{ ...OPTION, local: 'Maybe' }], '{ Option as Maybe, Result }'],
])('merges into import %j', (before, needs, after) => {
  expect(add(`import ${before} from './adt';`, needs)).toBe(`import ${after} from './adt';`);
});

test('follows the quotes, semicolons and braces of the file', () => {
  expect(add('import {a} from "a"\n')).toBe('import {a} from "a"\nimport {Option} from "./adt"\n');
});

test('CommonJS keeps to require', () => {
  expect(add(REQUIRE, [RESULT], 'a.cjs')).toBe("const { Option, Result } = require('./adt');");
  const once = add('export = 1;\n', [OPTION], 'a.cts');
  expect(once).toBe("import adt = require('./adt');\nimport Option = adt.Option;\n\nexport = 1;\n");
  expect(add(once, [OPTION, RESULT], 'a.cts')).toBe(
    once.replace('import Option', 'import Result = adt.Result;\n$&'),
  );
});

test.each([
  ['a.ts', 'const a = 1;', false],
  ['a.ts', 'export {};', true],
  ['a.mts', 'const a = 1;', true],
  ['a.js', '// module.exports\nconst a = "require(\'a\')";', false],
  ['a.js', 'function f() { return require("a"); }', true],
  ['a.js', 'exports.a = 1;', true],
  ['a.js', "if (typeof module === 'object') module.exports = f;", false],
])('canImport: %s with %j is %s', (name, text, expected) => {
  expect(canImport(parse(text, name))).toBe(expected);
});

test.each([
  ["import { A, B } from './x';\nB;", "import { B } from './x';\nB;"],
  ["import { B, A } from './x';\nB.A;", "import { B } from './x';\nB.A;"],
  ["import { A, /* why */ B } from './x';", "import { /* why */ B } from './x';"],
  ["import A, { B } from './x';", "import { B } from './x';"],
  ["import B, { A } from './x';", "import B from './x';"],
  ["import { A } from './x';\nrun();", "import './x';\nrun();"],
  ["import type { A } from './x';\nrun();", 'run();'],
  ["import { A } from './x';\nlet a: A;", "import { A } from './x';\nlet a: A;"],
])('drops the unused A of %j', (before, after) => {
  expect(applyHunks(before, unusedImportHunks(parse(before), ['A']))).toBe(after);
});
