import type { Plan } from '../../plan/plan';
import { flowsOf, type Flow } from '../flows/flows';
import { describeProgress, lineKey, progressOf, type Progress } from '../flows/progress';
import { extentOf, nameOf, remarkOn, titleOf, treesOf, VERBS, type Branch } from '../flows/tree';
import { printable } from '../printable';
import { anchorOf, anchorOfSkip, type Contents } from './contents';
import { prose, tag, type Markup } from './markup';
import { highlight } from './syntax';

/** With more signatures than this, the flows start folded, so that the list of them can be seen. */
const MOST_UNFOLDED = 15;

export function signatures(plan: Plan, contents: Contents): Markup | false {
  const flows = flowsOf(plan);
  const progress = progressOf(plan);
  if (flows.length === 0 && !progress) return false;
  const isOpen = flows.flatMap(({ functions }) => functions).length <= MOST_UNFOLDED;
  return tag`
    <section id="flows">
      <h2>Signatures</h2>
      ${progress ? progressBar(progress) : false}
      <div>${flows.map((flow) => callTree(flow, contents, isOpen))}</div>
    </section>`;
}

function progressBar(progress: Progress): Markup {
  const { before, after, total } = progress;
  const part = (kind: string, amount: number): Markup =>
    tag`<i class="${kind}" style="width:${((100 * amount) / total).toFixed(2)}%"></i>`;
  return tag`
    <p id="progress">${describeProgress(progress)}
      <span class="bar">${part('earlier', before)}${part('rewritten', after - before)}</span>
    </p>`;
}

function callTree(flow: Flow, contents: Contents, isOpen: boolean): Markup {
  return tag`
    <details class="flow"${isOpen && ' open'}>
      <summary><b>${prose(titleOf(flow))}</b> <span>${extentOf(flow)}</span></summary>
      <ul>${treesOf(flow).map((root) => node(root, contents))}</ul>
    </details>`;
}

function node(branch: Branch, contents: Contents): Markup {
  const { at, use, lifted, branches } = branch;
  const anchor = anchorOf(contents, at);
  const name = tag`<code>${printable(nameOf(branch))}</code>`;
  const blocked = use?.blocker && contents.get(use.blocker.file);
  return tag`
    <li>
      <div class="call ${use?.kind ?? 'source'}">
        ${use ? tag`<span class="verb">${VERBS[use.kind]}</span> ` : false}
        ${anchor ? tag`<a href="#${anchor}">${name}</a>` : name}${' '}
        <span class="place">${printable(lineKey(at))}</span>
        ${
          lifted
            ? tag`<div class="types"><code class="removed">${highlight(lifted.lift.before)}</code> → <code class="added">${highlight(lifted.lift.after)}</code></div>`
            : false
        }
        <div class="remark">
          ${use?.blocker && blocked ? tag`<a class="pill skipped" href="#${anchorOfSkip(blocked, use.blocker)}">${use.blocker.reason}</a>` : false}
          ${prose(remarkOn(branch))}
        </div>
      </div>
      ${branches.length > 0 && tag`<ul>${branches.map((next) => node(next, contents))}</ul>`}
    </li>`;
}
