import { Result } from './adt';

class NoSuchModule extends Error {}

interface Engine {
  readonly version: string;
  readonly supportedPlatforms: string[];
}

function loadNativeModule(id: string): Result<unknown, NoSuchModule> {
  if (id === '') return Result.err(new NoSuchModule(id));
  return Result.ok({ version: id, supportedPlatforms: [id] });
}

function describeEngine(id: string): Result<
  {
    title: string;
    count: number;
  },
  NoSuchModule
> {
  const nativeModule = loadNativeModule(id);
  if (nativeModule.isErr()) return nativeModule;
  const { version, supportedPlatforms: platformsOfTheEngine } = nativeModule.value as Engine;
  return Result.ok({ title: version, count: platformsOfTheEngine.length });
}

function isKnown(id: string): boolean {
  return describeEngine(id).getOrThrow().count > 0;
}

function within(id: string, work: () => void): void {
  describeEngine(id).getOrThrow();
  work();
}

export function run(id: string, log: (line: string) => void) {
  log(describeEngine(id).getOrThrow().title);
  log(String(describeEngine(id).getOrThrow().count));
  if (isKnown(id)) log('known');
  within(id, () => {
    log('within');
  });
}
