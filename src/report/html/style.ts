export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1c2330; --faint: #5d6778; --line: #dde1e8;
  --rewritten: #1f63d1; --skipped: #a85a00; --skipped-bar: #f0a23b; --problem: #c42b2b;
  --removed: #fdeeee; --removed-word: #f8c4c4; --added: #e9f8ee; --added-word: #b3e8c3;
  --keyword: #8a2bb5; --string: #0b5f9e; --number: #a34a00;
  --mono: 12.5px/20px ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1319; --card: #171c25; --text: #e3e8f0; --faint: #98a3b5; --line: #2c3442;
    --rewritten: #6aa6ff; --skipped: #f0b25e; --skipped-bar: #d08a2b; --problem: #ff8080;
    --removed: #33191d; --removed-word: #70292f; --added: #142b1e; --added-word: #1f5c37;
    --keyword: #d7a3f5; --string: #9ccdff; --number: #f5b87a;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1760px; margin: 0 auto; padding: 24px 24px 64px;
  background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif;
}
h1 { margin: 0; font-size: 24px; }
h1 span { color: var(--faint); font-weight: 400; }
header p { margin: 0 0 20px; color: var(--faint); }
code, table, .place { font: var(--mono); }
a { color: var(--rewritten); text-decoration: none; }
a:hover { text-decoration: underline; }
.k { color: var(--keyword); }
.s { color: var(--string); }
.n { color: var(--number); }
.c { color: var(--faint); font-style: italic; }
button, select, input { font: inherit; color: inherit; }
button:enabled, summary { cursor: pointer; }
b.rewritten, .rewritten > b, .pill.rewritten { color: var(--rewritten); }
b.skipped, .skipped > b, .pill.skipped { color: var(--skipped); }
i.rewritten, .key.rewritten::before { background: var(--rewritten); }
i.skipped, .key.skipped::before { background: var(--skipped-bar); }
.totals li, .notices, section, .file, .empty {
  background: var(--card); border: 1px solid var(--line); border-radius: 8px;
}
.empty { padding: 40px; text-align: center; color: var(--faint); }

.totals {
  display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px;
  margin: 0 0 12px; padding: 0; list-style: none;
}
.totals li { padding: 12px 16px; }
.totals b { display: block; font-size: 28px; line-height: 1.2; }
.notices { margin-bottom: 12px; padding: 10px 16px; overflow-wrap: anywhere; }
.notices summary { font-weight: 600; color: var(--skipped); }
.notices.problem summary { color: var(--problem); }
.notices ul { margin: 6px 0 0; padding-left: 18px; }

.panels { display: flex; flex-wrap: wrap; gap: 12px; }
section { flex: 1 1 420px; min-width: 0; padding: 12px 8px; }
section > div { max-height: 312px; overflow-y: auto; }
h2 { display: flex; gap: 14px; margin: 0 8px 8px; font-size: 14px; }
.key { color: var(--faint); font-weight: 400; }
.key:first-of-type { margin-left: auto; }
.key::before { content: ''; display: inline-block; width: 10px; height: 10px; margin-right: 5px; }
section button {
  display: grid; gap: 10px; width: 100%; padding: 3px 8px;
  border: 0; border-radius: 5px; background: none; text-align: left;
}
section button:hover, section button[aria-pressed='true'] { background: var(--page); }
section button[aria-pressed='true'] { box-shadow: inset 0 0 0 1px var(--rewritten); }
section b { text-align: right; font-variant-numeric: tabular-nums; }
#chart button { grid-template-columns: 1fr 1fr 5ch 5ch; align-items: center; }
#chart code, #reasons span { min-width: 0; overflow-wrap: anywhere; }
.bar { display: flex; height: 12px; }
#reasons button { grid-template-columns: 5ch 1fr; }
#reasons span { color: var(--faint); }
#reasons span > code:first-child { color: var(--text); font-weight: 600; }

#flows { margin-bottom: 12px; }
#flows > div { max-height: none; }
#progress { margin: 0 8px 10px; }
#progress .bar { margin-top: 4px; overflow: hidden; border-radius: 6px; background: var(--line); }
i.earlier { background: var(--faint); }
.flow { padding: 5px 8px; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.flow summary code { font-weight: 600; }
.flow summary span, .verb, .remark { color: var(--faint); }
.flow ul { margin: 0; padding: 0 0 0 14px; list-style: none; }
.flow li { position: relative; padding-top: 6px; }
.flow li li { padding-left: 22px; border-left: 1px solid var(--faint); }
.flow li li:last-child { border-color: transparent; }
.flow li li::before {
  content: ''; position: absolute; top: 0; left: -1px; width: 22px; height: 21px;
  border: solid var(--faint); border-width: 0 0 1px 1px;
}
.call {
  width: fit-content; padding: 4px 10px; background: var(--page);
  border-left: 3px solid var(--rewritten); border-radius: 4px;
}
.call.handles { border-color: var(--added-word); }
.call.unwraps { border-color: var(--skipped-bar); }
.call.unwraps .verb { color: var(--skipped); }
.call a code { font-weight: 600; }
.types code { padding: 1px 4px; border-radius: 3px; }

.files { display: grid; grid-template-columns: 250px minmax(0, 1fr); gap: 12px; align-items: start; }
nav {
  position: sticky; top: 54px; max-height: calc(100vh - 66px); overflow-y: auto; padding: 4px 8px 8px;
  background: var(--card); border: 1px solid var(--line); border-radius: 8px; font-size: 13px;
}
nav:not(:has(> :not([hidden]))) { display: none; }
nav h3 { margin: 8px 0 0; color: var(--faint); font-size: 12px; overflow-wrap: anywhere; }
nav a { display: grid; grid-template-columns: minmax(0, 1fr) 3ch 3ch; padding-left: 8px; color: inherit; }
nav span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
nav b { font-weight: 400; text-align: right; }
[id] { scroll-margin-top: 96px; }
.passage:target, .site:target { outline: 2px solid var(--rewritten); outline-offset: -2px; }

form {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center;
  gap: 8px 14px; margin-top: 8px; padding: 12px 0; background: var(--page);
}
label { display: flex; align-items: center; gap: 6px; }
form select, form input, form button {
  height: 30px; max-width: 190px; padding: 0 8px;
  background: var(--card); border: 1px solid var(--line); border-radius: 6px;
}
form button:disabled { opacity: 0.5; }
output { margin-left: auto; color: var(--faint); }

/* The browser lays out only what is near the screen, which keeps thousands of sites quick. */
.file, .passage, .file > .site { content-visibility: auto; contain-intrinsic-size: auto 200px; }
.file:not([open]), .file > .site { contain-intrinsic-size: auto 42px; }
.file { margin-bottom: 12px; }
.file summary { padding: 9px 14px; overflow-wrap: anywhere; }
.file summary code { margin-right: 6px; font-weight: 600; }
.pill {
  margin-right: 4px; padding: 1px 8px; border: 1px solid var(--line); border-radius: 10px;
  background: var(--card); font-size: 12px; white-space: nowrap;
}
.passage, .file > .site { border-top: 1px solid var(--line); }
.site { display: grid; grid-template-columns: 72px minmax(0, 1fr); padding: 6px 14px; overflow-wrap: anywhere; }
.site.rewritten { background: color-mix(in srgb, var(--rewritten) 7%, transparent); }
.site.skipped { background: color-mix(in srgb, var(--skipped-bar) 8%, transparent); }
.place { color: var(--faint); }
.excerpt { display: block; margin-top: 4px; color: var(--faint); }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th { width: 56px; padding: 0 8px; color: var(--faint); font-weight: 400; text-align: right; user-select: none; }
th, td { vertical-align: top; }
th:nth-child(3) { border-left: 1px solid var(--line); }
td { position: relative; padding: 0 8px 0 18px; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
td::before { position: absolute; left: 2px; color: var(--faint); }
td.removed::before { content: '−'; }
td.added::before { content: '+'; }
.removed { background: var(--removed); }
.added { background: var(--added); }
.gap { background: var(--page); }
mark { border-radius: 2px; color: inherit; }
.removed mark { background: var(--removed-word); }
.added mark { background: var(--added-word); }
@media (max-width: 1100px) {
  .files { display: block; }
  nav { position: static; max-height: 220px; margin-bottom: 12px; }
}
/* One column: a block's old lines, then its new ones, each beside both line numbers. */
@media (max-width: 800px) {
  body { padding: 12px; }
  form { position: static; }
  [id] { scroll-margin-top: 40px; }
  h2 { flex-wrap: wrap; gap: 0 14px; }
  .site { grid-template-columns: minmax(0, 1fr); }
  .flow ul { padding-left: 4px; }
  .flow li li { padding-left: 8px; }
  .flow li li::before { width: 8px; }
  table { display: block; }
  tbody { display: grid; grid-template-columns: 34px 34px minmax(0, 1fr); }
  tr { display: contents; }
  th { width: auto; padding: 0 2px; }
  th:nth-child(3) { border: 0; }
  th.removed, th.added { grid-column: 1 / 3; }
  th.removed { padding-right: 36px; }
  tr > .added { order: 1; }
  .gap, td:nth-child(2):not([class]) { display: none; }
}
`;
