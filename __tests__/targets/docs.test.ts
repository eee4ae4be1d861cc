import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';
import { REPO } from '../support/project';
import { LIBRARIES } from './libraries';

const PAGE = join(REPO, 'docs/targets.md');

/** The first block of code under a heading, and all before it. */
const blockUnder = (heading: string) =>
  new RegExp(`(\n### ${heading}\n[^]*?\`\`\`ts\n)([^]*?)(?=\`\`\`)`);

test.each(Object.entries({ local: {}, ...LIBRARIES }))(
  'the page shows what %s writes',
  async (name, library) => {
    const page = readFileSync(PAGE, 'utf8');
    const sources = {
      'src/example.ts': blockUnder('Before').exec(page)![2],
      'src/model.ts': 'export interface User { address?: { city: string } }\n',
    };
    const { texts } = await migrate(setUp(sources, library).options);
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
