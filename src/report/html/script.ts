/** Runs in the page. It hides and shows what is there, and never turns text into markup. */
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const form = byId('filters');
const links = new Map(all('#index a').map((link) => [link.hash.slice(1), link]));
const files = all('.file').map((element) => ({
  element,
  sites: all('.site', element),
  passages: all('.passage', element).map((element) => ({ element, sites: all('.site', element) })),
}));
const show = (element, shown) => {
  if (element.hidden === shown) element.hidden = !shown;
  return shown;
};
const matches = (wanted, actual) => wanted === '' || wanted === actual;

function filterFile({ element, sites, passages }, want) {
  const { path, folder, transforms } = element.dataset;
  const named = path.toLowerCase().includes(want.path.trim().toLowerCase());
  const found = sites.filter((site) =>
    show(site, named && ['transform', 'status', 'reason'].every((key) => matches(want[key], site.dataset[key]))),
  );
  const edited =
    named &&
    matches(want.status, 'rewritten') &&
    want.reason === '' &&
    transforms.split(' ').some((transform) => matches(want.transform, transform));
  const diffs = passages.filter(({ element, sites }) =>
    show(element, sites.length > 0 ? sites.some((site) => !site.hidden) : edited),
  );
  show(links.get(element.id), show(element, matches(want.folder, folder) && found.length + diffs.length > 0));
  return found;
}

function drawChart(counts) {
  const most = Math.max(1, ...[...counts.values()].map((count) => count.rewritten + count.skipped));
  for (const row of all('#chart button')) {
    for (const [status, amount] of Object.entries(counts.get(row.value))) {
      row.querySelector('i.' + status).style.width = (100 * amount) / most + '%';
      row.querySelector('b.' + status).textContent = amount;
    }
  }
}

function update() {
  const want = Object.fromEntries(new FormData(form));
  const counts = new Map(all('#chart button').map((row) => [row.value, { rewritten: 0, skipped: 0 }]));
  let shown = 0;
  let total = 0;
  for (const file of files) {
    const found = filterFile(file, want);
    for (const site of found) counts.get(file.element.dataset.folder)[site.dataset.status]++;
    if (!file.element.hidden) shown += found.length;
    total += file.sites.length;
  }
  for (const folder of all('#index div')) show(folder, all('a', folder).some((link) => !link.hidden));
  drawChart(counts);
  for (const button of all('[data-filter]')) {
    button.setAttribute('aria-pressed', want[button.dataset.filter] === button.value);
  }
  show(byId('no-match'), files.every((file) => file.element.hidden));
  byId('clear').disabled = Object.values(want).every((value) => value === '');
  byId('shown').value =
    shown.toLocaleString('en-US') + ' of ' + total.toLocaleString('en-US') + ' sites' +
    (want.folder && ' in ' + want.folder);
}

for (const button of all('[data-filter]')) {
  button.addEventListener('click', () => {
    const field = form.elements[button.dataset.filter];
    field.value = field.value === button.value ? '' : button.value;
    update();
  });
}
byId('clear').addEventListener('click', () => {
  for (const field of all('[name]', form)) field.value = '';
  update();
});
// A link must not lead to a diff that is folded or filtered away.
document.addEventListener('click', (event) => {
  const link = event.target.closest('a');
  if (!link) return;
  const target = byId(link.hash.slice(1));
  if (target.closest('[hidden]')) byId('clear').click();
  target.closest('.file').open = true;
});
byId('fold').addEventListener('click', ({ target }) => {
  const open = target.textContent === 'Expand all';
  for (const file of files) file.element.open = open;
  target.textContent = open ? 'Collapse all' : 'Expand all';
});
form.addEventListener('input', update);
form.addEventListener('change', update);
form.addEventListener('submit', (event) => event.preventDefault());
form.hidden = false;
update();
`;
