class NoSuchModule extends Error {}

interface Engine {
  readonly version: string;
  readonly supportedPlatforms: string[];
}

function loadNativeModule(id: string): unknown {
  if (id === '') throw new NoSuchModule(id);
  return { version: id, supportedPlatforms: [id] };
}

function describeEngine(id: string): {
  title: string;
  count: number;
} {
  const { version, supportedPlatforms: platformsOfTheEngine } = loadNativeModule(
    id,
  ) as Engine;
  return { title: version, count: platformsOfTheEngine.length };
}

function isKnown(id: string): boolean {
  return describeEngine(id).count > 0;
}

function within(id: string, work: () => void): void {
  describeEngine(id);
  work();
}

export function run(id: string, log: (line: string) => void) {
  log(describeEngine(id).title);
  log(String(describeEngine(id).count));
  if (isKnown(id)) log('known');
  within(id, () => {
    log('within');
  });
}
