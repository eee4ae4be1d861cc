import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTerminal } from '../cli/terminal';
import { createProject, REPO } from '../support/project';
import { CHROMIUM, launch } from './chromium';

/** The example, with one more caller that has to unwrap. */
function example() {
  const project = createProject({
    'src/stock.ts': `import type { Checkout } from './checkout';
export const stockOf = async (checkout: Checkout) => (await checkout.product('ink')).stock;
`,
  });
  cpSync(join(REPO, 'examples/order-service/src'), join(project.root, 'src'), { recursive: true });
  return project;
}

const SIGNATURES = ['--transform', 'return-option,return-result'];

test('Markdown shows each flow before the diffs', () => {
  const { stdout } = example().adtshift(...SIGNATURES, '--format', 'markdown');
  const flows = stdout.slice(0, stdout.indexOf('```diff'));
  expect(flows).toContain('`Promise<Product>` → `Promise<Result<Product, NoSuchProduct>>`');
  expect(flows).toMatch(/- handed on by `Checkout.place`.*\n.*unwrapped by.*`postOrder`.*catch/);
  expect(flows).toMatch(/\*\*unwrapped.*`stockOf`.*entry point/);
  expect(flows).toMatch(/Returning an Option or Result: 3 of \d functions/);
});

test.skipIf(!CHROMIUM)('the page draws a call tree whose links lead to the diffs', async () => {
  const project = example();
  project.write('report.html', project.adtshift(...SIGNATURES, '--format', 'html').stdout);
  const page = await launch(CHROMIUM!);
  try {
    await page.open(join(project.root, 'report.html'));
    const links =
      await page.evaluate(`[...document.querySelectorAll('.flow li li li a')].map((link) =>
      [link.textContent, !!document.getElementById(link.hash.slice(1))])`);
    expect(links).toContainEqual(['postOrder', true]);
    expect(page.errors).toEqual([]);
  } finally {
    await page.close();
  }
});

test('the review shows a flow above its first step, and can stop after that step', async () => {
  const project = example();
  const terminal = openTerminal(project.root, { args: SIGNATURES });
  const first = await terminal.prompt();
  expect(first).toMatch(/src\/catalog.ts +step 1 of [^]*Catalog\.find[^]*\+ import { Option }/);
  await terminal.answer('y');
  await terminal.finish('q\r');

  expect(project.read('src/checkout.ts')).toContain('(await this.catalog.find(sku)).toNull();');
  expect(project.read('src/checkout.ts')).toContain('throw new NoSuchProduct');
  expect(project.typeErrors()).toBeNull();
});
