import { Result } from './adt';

class Refused extends Error {}

interface Folder {
  readonly name: string;
  readonly inner: Folder[];
}

declare function store(id: string): Promise<void>;

function assertOwner(id: string): void {
  if (id === '') throw new Refused();
}

function namesIn(folder: Folder): string[] {
  if (folder.name === '') throw new Refused();
  return [folder.name, ...folder.inner.flatMap((each) => namesIn(each))];
}

async function archiveTheWholeAccount(
  id: string,
  reasonForTheArchive: string,
): Promise<Result<void, Refused>> {
  if (id === '' || reasonForTheArchive === '') return Result.err(new Refused());
  await store(id);
  return Result.ok();
}

async function close(id: string, isKept: boolean): Promise<Result<void, Refused>> {
  if (isKept) {
    return await archiveTheWholeAccount(id, 'closed');
  }
  await store(id);
  return Result.ok();
}

export async function run(id: string, isKept: boolean) {
  (await close(id, isKept)).getOrThrow();
  (
    await archiveTheWholeAccount(id, 'asked for by the owner of the account, in writing, and twice')
  ).getOrThrow();
  assertOwner(id);
  return namesIn({ name: id, inner: [{ name: isKept ? 'kept' : '', inner: [] }] });
}

interface Decoder {
  decode(text: string): Result<Folder, Refused>;
}

class JsonDecoder implements Decoder {
  decode(text: string): Result<Folder, Refused> {
    if (text === '') return Result.err(new Refused());
    return Result.ok(JSON.parse('{ "name": "a" }'));
  }
}

export function nameIn(text: string) {
  const decoder: Decoder = new JsonDecoder();
  return decoder.decode(text).getOrThrow().name;
}

function assertOpen(id: string): string {
  if (id === 'closed') throw new Refused();
  return id;
}

function isFlag(word: string): boolean {
  if (word === '') throw new Refused();
  return word.startsWith('-');
}

function flagIn(word: string): Result<string, Refused> {
  if (!isFlag(word)) return Result.err(new Refused());
  return Result.ok(word.slice(1));
}

function indexed(key: string): string {
  if (key === '') throw new Error('Expected the key to contain a name');
  return key;
}

export function checked(id: string) {
  assertOpen(id);
  return [flagIn(id).getOrThrow(), indexed(id)];
}
