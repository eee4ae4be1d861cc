export interface TransformInfo {
  readonly summary: string;
  readonly byDefault: boolean;
  readonly before: string;
  readonly after: string;
}

/** What help and reports say about each transform. Kept apart so that they load no compiler. */
export const TRANSFORMS = {
  'null-check': {
    summary: 'Turns if statements that test for null or undefined into Option pipelines.',
    byDefault: true,
    before: `if (user != null) {
  notify(user);
}`,
    after: `Option.fromNullable(user).forEach((user) => notify(user));`,
  },
  'get-or-else': {
    summary: 'Turns ternaries that test for null or undefined into getOrElse or a match.',
    byDefault: true,
    before: `const chosen = port != null ? port : pick();`,
    after: `const chosen = Option.fromNullable(port).getOrElse(() => pick());`,
  },
  head: {
    summary: 'Turns guarded reads of an array element into Option.head or Option.at.',
    byDefault: true,
    before: `const name = names.length > 0 ? names[0] : 'nobody';`,
    after: `const name = Option.head(names).getOrElse(() => 'nobody');`,
  },
  'try-catch': {
    summary: 'Turns try/catch into Result.try or Result.tryAsync.',
    byDefault: true,
    before: `try {
  return JSON.parse(text);
} catch {
  return {};
}`,
    after: `return Result.try(() => JSON.parse(text)).getOrElse(() => ({}));`,
  },
  exhaustive: {
    summary: 'Makes a switch or if chain over a union stop compiling when a member is added.',
    byDefault: false,
    before: `switch (light) {
  case 'red':
    stop();
    break;
  case 'green':
    go();
    break;
}`,
    after: `switch (light) {
  case 'red':
    stop();
    break;
  case 'green':
    go();
    break;
  default:
    light satisfies never;
}`,
  },
  'return-option': {
    summary: 'Makes a function that returns null or undefined return Option, with its callers.',
    byDefault: false,
    before: `function find(id: string): User | null`,
    after: `function find(id: string): Option<User>`,
  },
  'return-result': {
    summary: 'Makes a function that throws return Result, with its callers.',
    byDefault: false,
    before: `function parse(text: string): Order`,
    after: `function parse(text: string): Result<Order, BadSyntax | OutOfStock>`,
  },
} as const satisfies Record<string, TransformInfo>;

export type TransformName = keyof typeof TRANSFORMS;

export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

export const DEFAULT_TRANSFORMS = TRANSFORM_NAMES.filter((name) => TRANSFORMS[name].byDefault);
