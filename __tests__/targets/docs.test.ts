import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';
import { REPO } from '../support/project';
import { sourcesFor, TARGETS } from './libraries';

const PAGE = join(REPO, 'docs/targets.md');

const MODEL = `export interface User { name: string }
export class NoUser extends Error {}
export const users = new Map<string, User>();
`;

/** The first block of code under a heading, and all before it. */
const blockUnder = (heading: string) =>
  new RegExp(`(\n### ${heading}\n[^]*?\`\`\`ts\n)([^]*?)(?=\`\`\`)`);

test.each(Object.entries({ local: {}, ...TARGETS }))(
  'the page shows what %s writes',
  async (name, library) => {
    const page = readFileSync(PAGE, 'utf8');
    const sources = {
      'src/example.ts': blockUnder('Before').exec(page)![2],
      'src/model.ts': MODEL,
      ...sourcesFor(library),
    };
    const { texts } = await migrate(
      setUp(sources, { ...library, transforms: TRANSFORM_NAMES, eager: false }).options,
    );
    const output = texts.get('src/example.ts')!;
    if (process.env.UPDATE_FIXTURES === '1') {
      writeFileSync(
        PAGE,
        page.replace(blockUnder(name), (_, start) => start + output),
      );
    }
    expect(blockUnder(name).exec(readFileSync(PAGE, 'utf8'))?.[2]).toBe(output);
  },
);
