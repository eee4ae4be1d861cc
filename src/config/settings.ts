import { TARGET_NAMES } from '../catalog/targets';
import { TRANSFORM_NAMES, type TransformName } from '../catalog/transforms';
import { AdtshiftError } from '../catalog/errors';
import { MATCH_STYLES, PUBLIC_MODES } from '../catalog/options';
import { parseShard } from '../plan/select/shard';
import { FORMATS } from '../report/formats';

/** `label` is how an error names the setting: a flag, or a key and its file. */
type Parser<T> = (value: unknown, label: string) => T;

/** Each name is a flag and a key in package.json, so it is a stored format: never rename one. */
const PARSERS = {
  transform: transforms,
  eager: yesOrNo,
  errors: names,
  only: functions,
  target: oneOf(TARGET_NAMES),
  resultModule: text,
  resultAsync: yesOrNo,
  match: oneOf(MATCH_STYLES),
  public: oneOf(PUBLIC_MODES),
  project: text,
  runtime: text,
  format: oneOf(FORMATS),
  since: text,
  changedLines: yesOrNo,
  shard,
  ignore: texts,
  test: text,
} satisfies Record<string, Parser<unknown>>;

export type SettingName = keyof typeof PARSERS;

export type Settings = { readonly [Name in SettingName]?: ReturnType<(typeof PARSERS)[Name]> };

export const SETTING_NAMES = Object.keys(PARSERS) as SettingName[];

export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function parseSettings(
  raw: object,
  labelOf: (name: string) => string,
  allowed: readonly SettingName[] = SETTING_NAMES,
): Settings {
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(raw)) {
    const name = allowed.find((candidate) => candidate === key || flagOf(candidate) === key);
    if (name === undefined) {
      throw new AdtshiftError(`${labelOf(key)} is not an option. Use ${allowed.join(', ')}.`);
    }
    if (value !== undefined) settings[name] = PARSERS[name](value, labelOf(key));
  }
  return settings;
}

export function text(value: unknown, label: string): string {
  if (typeof value === 'string' && value.trim() !== '') return value;
  throw badValue(label, value, 'a string that is not empty');
}

export function texts(value: unknown, label: string): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => text(item, label));
}

function yesOrNo(value: unknown, label: string): boolean {
  if (typeof value === 'boolean') return value;
  throw badValue(label, value, 'true or false');
}

/** A list, whose items may be lists with commas. */
function names(value: unknown, label: string): string[] {
  const items = texts(value, label).flatMap((list) => list.split(',').map((name) => name.trim()));
  if (items.includes('')) throw badValue(label, value, 'names with a comma between them');
  return [...new Set(items)];
}

function functions(value: unknown, label: string): string[] {
  const items = names(value, label);
  const broken = items.find((item) => item.startsWith('#') || item.endsWith('#'));
  if (broken) throw badValue(label, broken, 'FILE#NAME, such as src/library.ts#lend');
  return items;
}

function oneOf<T extends string>(choices: readonly T[]): Parser<T> {
  return (value, label) => {
    const choice = choices.find((candidate) => candidate === value);
    if (choice === undefined) throw badValue(label, value, `one of ${choices.join(', ')}`);
    return choice;
  };
}

function transforms(value: unknown, label: string): TransformName[] {
  const parseName = oneOf([...TRANSFORM_NAMES, 'all']);
  const chosen = names(value, label).map((name) => parseName(name, label));
  if (chosen.length === 0) throw badValue(label, value, 'at least one transform');
  return TRANSFORM_NAMES.filter((name) => chosen.includes(name) || chosen.includes('all'));
}

function shard(value: unknown, label: string): ReturnType<typeof parseShard> {
  try {
    return parseShard(text(value, label));
  } catch {
    throw badValue(label, value, 'I/N with I from 1 to N, such as 2/4');
  }
}

function badValue(label: string, value: unknown, expected: string): AdtshiftError {
  return new AdtshiftError(`${label} cannot be ${JSON.stringify(value)}. Expected ${expected}.`);
}
