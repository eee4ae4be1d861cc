import { expect, test } from 'vitest';
import { examine, faultsOf } from './support/migration/examine';
import { migrate } from './support/migration/migrate';
import { setUp } from './support/migration/set-up';

const MADE = `import { err, ok, type Result } from 'neverthrow';
declare function parse(text: string): number;
declare function load(text: string): Promise<number>;
declare function warn(error: unknown): void;
declare function save(text: string): void;

function constant(text: string): Result<number, string> {
  try {
    return ok(parse(text));
  } catch {
    return err('not a number');
  }
}

function thrown(text: string): Result<number, unknown> {
  try {
    const trimmed = text.trim();
    return ok(parse(trimmed));
  } catch (error) {
    return err(error);
  }
}

function logged(text: string): Result<void, Error> {
  try {
    save(text);
    return ok(undefined);
  } catch (cause) {
    warn(cause);
    return err(new Error('not saved'));
  }
}

async function awaited(text: string): Promise<Result<number, string>> {
  try {
    return ok(await load(text));
  } catch (error) {
    return err(String(error));
  }
}

function branching(text: string): Result<number, string> {
  try {
    return text === '' ? err('empty') : ok(parse(text));
  } catch {
    return err('not a number');
  }
}

function handedOn(text: string): Result<number, string> {
  try {
    return constant(text);
  } catch {
    return err('broken');
  }
}

const CASES = { constant, thrown, logged, awaited, branching, handedOn };
export const run = async (name: keyof typeof CASES, text: string) =>
  JSON.stringify(await CASES[name](text));
`;

test('a try that makes a Result becomes one call, or stays', async () => {
  const reports = await examine({ 'src/made.ts': MADE }, { target: 'neverthrow', trials: 96 });
  const [{ after, sites }] = reports;

  expect(faultsOf(reports)).toEqual([]);
  const [rewritten, left] = after.split('function branching');
  expect(rewritten).not.toMatch(/\b(ok|err)\(/);
  expect(left).toBe(MADE.split('function branching')[1]);
  expect(sites.slice(4)).toMatchObject([
    { reason: 'already-result' },
    { reason: 'already-result' },
  ]);
});

test('a try that runs an Effect or makes an Either is not wrapped in another', async () => {
  const program = `import { Effect, Either } from 'effect';
export async function start(n: number): Promise<number> {
  try {
    return await Effect.runPromise(Effect.succeed(n));
  } catch {
    return 0;
  }
}
export function parse(text: string): Either.Either<unknown, string> {
  try {
    return Either.right(JSON.parse(text));
  } catch {
    return Either.left('not JSON');
  }
}
`;
  const settings = { target: 'effect', packages: { effect: 'effect3' }, eager: false } as const;
  const { sites, texts } = await migrate(setUp({ 'src/main.ts': program }, settings).options);

  expect(sites).toMatchObject([{ reason: 'already-result' }, { status: 'rewritten' }]);
  expect(texts.get('src/main.ts')).toContain(`return Either.try({
    try: () => JSON.parse(text),
    catch: () => 'not JSON',
  });`);
});
