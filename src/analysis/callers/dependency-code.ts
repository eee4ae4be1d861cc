import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { RepositoryText } from '../../project/repository-text';

const LISTS_MEMBERS = /\b(getOwnProperty(Names|Descriptors)|ownKeys|keys)\([\w$.]*\.prototype\b/;

const verdicts = new WeakMap<ts.Declaration, boolean>();

/** Whether a dependency's function goes through a class's members, by the script beside its types. */
export function listsMembers(declaration: ts.Declaration, repository: RepositoryText): boolean {
  return remember(verdicts, declaration, () => {
    const path = declaration.getSourceFile().fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
    const text = repository.textOf(path);
    const name = ts.getNameOfDeclaration(declaration)?.getText();
    if (!name || !LISTS_MEMBERS.test(text)) return false;
    const script = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    return codeOf(name, script).some((code) => LISTS_MEMBERS.test(code));
  });
}

/** The text of a top-level function, and of those that it names. A bundle holds many others. */
function codeOf(name: string, script: ts.SourceFile): string[] {
  const byName = new Map<string, string>();
  for (const statement of script.statements) {
    const text = statement.getText();
    const declared = /^(?:export )?(?:function |const |let |var |exports\.)([\w$]+)/.exec(
      text,
    )?.[1];
    if (declared) byName.set(declared, (byName.get(declared) ?? '') + text);
  }
  const names = new Set([name]);
  for (const each of names)
    for (const word of byName.get(each)?.match(/[\w$]+/g) ?? []) names.add(word);
  return [...names].flatMap((each) => byName.get(each) ?? []);
}
