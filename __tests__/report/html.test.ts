import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { formatReport, type Report } from '../../src/report';
import { createProject, type Files } from '../support/project';
import { CHROMIUM, launch } from './chromium';
import { largeReport, report, site, update } from './sample';

if (!CHROMIUM) {
  process.stderr.write('SKIPPED: the HTML report tests need chromium on PATH, or CHROMIUM_PATH.\n');
}

describe.skipIf(!CHROMIUM)('the HTML report in Chromium', () => {
  let page: Awaited<ReturnType<typeof launch>>;
  beforeAll(async () => {
    page = await launch(CHROMIUM!);
  });
  afterAll(() => page?.close());

  async function open(make: (root: string) => Report, files: Files = {}) {
    const project = createProject(files);
    project.write('report.html', await formatReport('html', make(project.root)));
    await page.open(join(project.root, 'report.html'));
    expect(page.requests).toHaveLength(1);
    expect(page.errors).toEqual([]);
  }
  const visible = (selector: string) =>
    page.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
      .filter((element) => !element.closest('[hidden]')).map((element) => element.textContent)`);
  const click = (selector: string) =>
    page.evaluate(`document.querySelector(${JSON.stringify(selector)}).click()`);
  const choose = (name: string, value: string) =>
    page.evaluate(`{
      const field = document.querySelector('[name=${name}]');
      field.value = ${JSON.stringify(value)};
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }`);

  test('shows totals, a chart and diffs, and filters them', async () => {
    const gap = 'x\n'.repeat(9);
    const sites = [
      site('lib/b.ts', 1, { reason: 'type-error' }),
      site('lib/b.ts', 2, { reason: 'ignored', transform: 'head' }),
      site('src/a.ts', 1),
      site('src/a.ts', 11, { transform: 'head' }),
      site('src/a.ts', 12, { reason: 'ignored' }),
    ];
    const updates = [
      update('src/a.ts', `f(a)\n${gap}g(a)\nleft\n`, `f(b)\n${gap}g(c)\nleft\n`),
      update('src/adt.ts', undefined, 'runtime\n'),
    ];
    await open((root) => report(root, { sites }, updates), { 'lib/b.ts': 'first\nsecond\n' });

    expect(await visible('.totals li')).toEqual([
      '2 sites to rewrite',
      '3 sites skipped',
      '1 file to change',
      '1 file to add',
    ]);
    expect(await visible('#chart code, #chart b')).toEqual(['src', '2', '1', 'lib', '0', '2']);
    expect(await visible('td.removed + th + td.added')).toEqual(['f(b)', 'g(c)']);
    expect(await visible('.added mark')).toEqual(['b', 'c']);

    await choose('transform', 'head');
    expect(await visible('td.added, .excerpt')).toEqual(['second', 'g(c)']);
    expect(await visible('#chart b')).toEqual(['1', '0', '0', '1']);

    expect(await visible('#index span')).toEqual(['b.ts', 'a.ts']);

    await click('#clear');
    await choose('reason', 'ignored');
    expect(await visible('td, .excerpt')).toEqual(['second', 'left']);

    await click('#chart [value=lib]');
    expect(await visible('#shown, .excerpt')).toEqual(['1 of 5 sites in lib', 'second']);

    await choose('path', 'nowhere');
    expect(await visible('.file, #no-match')).toEqual(['No site matches these filters.']);
  });

  test('colours code, sets backticks as code, and has one column on a narrow screen', async () => {
    const comment = `/*\n${'far\n'.repeat(5)}if */\n`;
    const sites = [site('a.ts', 8, { message: 'Reads `user.name` once.' })];
    const edited = update('a.ts', `${comment}if (a) {\nf(1);\n`, `${comment}g('x',\n2);\n`);
    await open((root) => report(root, { sites }, [edited]));
    expect(await visible('.removed .k, .added .s')).toEqual(['if', "'x'"]);
    expect(await visible('td .c')).toContain('if */');
    expect(await visible('.site code')).toEqual(['user.name']);

    const rowsAt = async (width: number) => {
      const screen = { width, height: 2000, deviceScaleFactor: 1, mobile: false };
      await page.send('Emulation.setDeviceMetricsOverride', screen);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
        width,
      );
      return page.evaluate(`{
        const cells = [...document.querySelectorAll('td.removed, td.added')];
        const top = (cell) => cell.getBoundingClientRect().top;
        [...new Set(cells.map(top))].sort((a, b) => a - b)
          .map((y) => cells.filter((cell) => top(cell) === y).map((cell) => cell.textContent));
      }`);
    };
    expect(await rowsAt(390)).toEqual([['if (a) {'], ['f(1);'], ["g('x',"], ['2);']]);
    expect(await rowsAt(1400)).toEqual([
      ['if (a) {', "g('x',"],
      ['f(1);', '2);'],
    ]);
  });

  test('source, names and messages stay text', async () => {
    const text = `"'><img src=x></script><!-- &amp;`;
    const file = `${text}/a.ts`;
    const sites = [site(file, 1, { message: text }), site(file, 1, { reason: 'ignored' })];
    const problems = [{ file, message: text }];
    await open((root) => report(root, { sites, problems }, [update(file, text, `${text}!`)]));

    expect(await visible('img')).toEqual([]);
    expect(await visible('#chart code, summary code, td, .excerpt')).toEqual([
      text,
      file,
      text,
      `${text}!`,
      text,
    ]);
    expect(await visible('.notices li')).toEqual([`${file} ${text}`]);
  });

  test('holds thousands of sites', async () => {
    await open((root) => largeReport(root, 500));
    expect(await visible('#shown')).toEqual(['3,000 of 3,000 sites']);
    expect(await visible('#chart code')).toHaveLength(7);
    await click('#reasons button');
    expect(await visible('.site')).toHaveLength(500);
  });

  test('says when there is nothing to migrate', async () => {
    await open((root) => report(root, {}));
    expect(await visible('.empty')).toEqual(['Nothing to migrate.']);
  });
});
