import { SKIP_REASONS, type SkipReason } from '../catalog/reasons';
import { TRANSFORM_NAMES, TRANSFORMS, type TransformName } from '../catalog/transforms';
import { AdtshiftError } from '../catalog/errors';
import { indent, listing, wrap } from './terminal/layout';
import { coloursFor, widthOf } from './terminal/output';

const { bold, green, red } = coloursFor(process.stdout);
const width = widthOf(process.stdout);
const REASON_IDS = (Object.keys(SKIP_REASONS) as SkipReason[]).sort();

export function explain(id: string | undefined): string[] {
  if (id === undefined) return listAll();
  const transform = TRANSFORM_NAMES.find((name) => name === id);
  if (transform) return explainTransform(transform);
  const reason = REASON_IDS.find((name) => name === id);
  if (reason) return explainReason(reason);
  throw new AdtshiftError(
    `"${id}" is neither a transform nor a skip reason. Run adtshift explain to list them.`,
  );
}

function listAll(): string[] {
  return [
    bold('Transforms'),
    ...listing(
      TRANSFORM_NAMES.map((name) => [name, TRANSFORMS[name].summary]),
      width,
    ),
    '',
    bold('Skip reasons'),
    ...listing(
      REASON_IDS.map((id) => [id, SKIP_REASONS[id].cause]),
      width,
    ),
    '',
    'Run adtshift explain <id> for an example.',
  ];
}

function explainTransform(name: TransformName): string[] {
  const { summary, byDefault, before, after } = TRANSFORMS[name];
  return [
    `${bold(name)} (transform, ${byDefault ? 'on by default' : `on with --transform ${name}`})`,
    '',
    ...wrap(summary, width),
    '',
    'Before:',
    ...indent(before.split('\n')).map(red),
    '',
    'After:',
    ...indent(after.split('\n')).map(green),
  ];
}

function explainReason(id: SkipReason): string[] {
  const { cause, advice, adviceFor = {}, example } = SKIP_REASONS[id];
  return [
    `${bold(id)} (skip reason)`,
    '',
    ...wrap(cause, width),
    '',
    'Example:',
    ...indent(example.split('\n')),
    '',
    'What to do:',
    ...indent(wrap(advice, width - 2)),
    ...Object.entries(adviceFor).flatMap(([transform, text]) =>
      indent(wrap(`For ${transform}: ${text}`, width - 2)),
    ),
  ];
}
