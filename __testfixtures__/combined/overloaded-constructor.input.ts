declare function load(): Promise<number>;

class Failure extends Error {
  constructor();
  constructor(text: string);
  constructor(text?: string) {
    super(text);
  }
}

export async function loaded() {
  try {
    return await load();
  } catch {
    return new Failure('not loaded').message;
  }
}
