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

async function archiveTheWholeAccount(id: string, reasonForTheArchive: string): Promise<void> {
  if (id === '' || reasonForTheArchive === '') throw new Refused();
  await store(id);
}

async function close(id: string, isKept: boolean): Promise<void> {
  if (isKept) {
    await archiveTheWholeAccount(id, 'closed');
    return;
  }
  await store(id);
}

export async function run(id: string, isKept: boolean) {
  await close(id, isKept);
  await archiveTheWholeAccount(id, 'asked for by the owner of the account, in writing, and twice');
  assertOwner(id);
  return namesIn({ name: id, inner: [{ name: isKept ? 'kept' : '', inner: [] }] });
}

interface Decoder {
  decode(text: string): Folder;
}

class JsonDecoder implements Decoder {
  decode(text: string) {
    if (text === '') throw new Refused();
    return JSON.parse('{ "name": "a" }');
  }
}

export function nameIn(text: string) {
  const decoder: Decoder = new JsonDecoder();
  return decoder.decode(text).name;
}

function assertOpen(id: string): string {
  if (id === 'closed') throw new Refused();
  return id;
}

function isFlag(word: string): boolean {
  if (word === '') throw new Refused();
  return word.startsWith('-');
}

function flagIn(word: string): string {
  if (!isFlag(word)) throw new Refused();
  return word.slice(1);
}

function indexed(key: string): string {
  if (key === '') throw new Error('Expected the key to contain a name');
  return key;
}

export function checked(id: string) {
  assertOpen(id);
  return [flagIn(id), indexed(id)];
}
