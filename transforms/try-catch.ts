// try { return JSON.parse(text); }   →   return Result.try(() => JSON.parse(text))
// catch { return {}; }                     .getOrElse(() => ({}));
import { forJscodeshift } from '../src/stock/adapter';
import j from 'jscodeshift';
import { ts } from 'ts-morph';
import { requireImportReaches } from '../src/rewrite/callbacks';
import { assignmentForm, outputsForm } from '../src/rewrite/result/assignment-forms';
import { trySiteOf } from '../src/rewrite/result/attempt';
import { effectForm, successForm } from '../src/rewrite/result/effect-forms';
import { makerForm } from '../src/rewrite/result/maker-form';
import { returnForm } from '../src/rewrite/result/return-forms';
import { firstOf, type LocalTransform } from '../src/rewrite/site';

const FORMS = [makerForm, successForm, outputsForm, assignmentForm, effectForm, returnForm];

export const tryCatch: LocalTransform = {
  name: 'try-catch',
  matches: ({ node }) => j.TryStatement.check(node) && !!node.handler,
  examine(node, file) {
    const site = ts.isTryStatement(node) ? trySiteOf(node) : undefined;
    if (!site) return undefined;
    requireImportReaches(node, file);
    return firstOf(FORMS.map((form) => () => form(site, file)));
  },
};

export default forJscodeshift(tryCatch);
