const COMMENT = String.raw`\/\/.*|\/\*[\s\S]*?\*\/`;
const OPENING = new RegExp(String.raw`^(?:\s+|#!.*|${COMMENT}|(['"])use \w+\1;?){0,800}`);
const IMPORTS = new RegExp(
  String.raw`^(?:\s+|${COMMENT}|import\b[^'"(]{0,2000}['"][^'"\n]*['"];?){0,800}`,
);
/** A doc comment that stands right on a declaration speaks of that, and not of the file. */
const LAST_DOC_COMMENT = /\/\*\*(?:(?!\*\/)[\s\S])*\*\/[ \t]*\r?\n?[ \t]*$/;

const AUTOMATIC = String.raw`(?:auto(?:matically|magically)?|machine|code|programmatically)[- ]?`;
const GENERATED = String.raw`(?:${AUTOMATIC})?(?:re)?generated\b`;
const CODE = String.raw`(?:files?|code|class|module|sources?|types|typings|definitions|interfaces?|client|sdk|bindings|schemas?|parser|contents?|output)`;
const BE = String.raw`(?:is|are|was|were|gets|got|ha(?:s|ve) been|will be)`;
const NO_EDIT = String.raw`(?:do not?|don'?t|never|(?:should|must) not be|not to be) (?:manually |hand[- ]?|directly )?(?:edit|modif[yi]|change|touch|alter)(?:e?d)?`;

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'i');

/** What can only be about the file itself. */
const PLAIN = anyOf(
  String.raw`\bthis (?:\w+ )?file ${BE} (?:(?!not )[\w-]+ ){0,2}${GENERATED}`,
  String.raw`\bthis file ${BE} (?:(?:auto(?:matically)?)[- ](?:created|produced|built|written)|(?:created|produced|built|written) automatically)`,
  String.raw`\bthis is an? (?:[\w-]+ )?${GENERATED} (?:\w+ )?${CODE}\b`,
  String.raw`${NO_EDIT}(?: or \w+)? this (?:generated )?file\b|\bthis file ${NO_EDIT}`,
  String.raw`\b(?:changes|edits|modifications) (?:\w+ )?(?:to|in) this file (?:\w+ ){1,7}(?:lost|overwritten)`,
);
/** What is about the file if it stands in the file's header. Each starts a sentence. */
const HEADING = anyOf(
  String.raw`^(?:this|these|the following|all) (?:\w+ )?${CODE} (?:\w+ ){0,3}?${BE} (?:(?!not )[\w-]+ ){0,2}${GENERATED}`,
  String.raw`^(?:this is |(?:\w+ )?${CODE} (?:${BE} )?)?${GENERATED}(?: ${CODE})?(?:$|,| (?:by|from|using|with|via|on|at|automatically)\b)`,
  String.raw`^${AUTOMATIC}generated (?:\w+ ){0,2}${CODE}\b(?! ${BE})`,
  String.raw`(?:^|, )(?:please |so )?${NO_EDIT}(?: or \w+)?(?: (?:it|this|manually|directly|by hand))*(?:$|,)`,
  String.raw`^(?:\w+ ){0,2}(?:changes|edits) (?:\w+ )?(?:will|may) be (?:lost|overwritten)`,
);
/** What tools put there for other tools to find. */
const MARKER =
  /(?<![\w`'"])@(?:auto-?)?generated\b|<auto-?generated|\b(?:[Gg]enerated|GENERATED)\b.*\bDO NOT (?:EDIT|MODIFY)\b/;
const SCAFFOLD = /\b(?:feel free to|safe to|you (?:can|may|should)(?: safely)?) (?:edit|modify)\b/i;

/** Whether a file's first comments say that a tool writes it, or that nobody may edit it. */
export function saysGenerated(text: string): boolean {
  const opening = OPENING.exec(text)?.[0] ?? '';
  const rest = text.slice(opening.length);
  const top = opening + (IMPORTS.exec(rest)?.[0] ?? '');
  if (MARKER.test(opening)) return true;
  if (SCAFFOLD.test(top)) return false;
  const isOnDeclaration = !/^(?:import\b|export [*{]|$)/.test(rest);
  const doc = (isOnDeclaration && LAST_DOC_COMMENT.exec(opening)?.[0]) || '';
  const header = /\b(?:auto|do not edit)/i.test(doc) ? opening : opening.replace(doc, '');
  return (
    sentencesOf(top).some((sentence) => PLAIN.test(sentence)) ||
    sentencesOf(header).some((sentence) => HEADING.test(sentence))
  );
}

/** Without comment marks and banners. A line that starts in lower case goes on from the last. */
function sentencesOf(comments: string): string[] {
  return comments
    .replace(/\/\/+|\/\*+|\*+\/|^[ \t]*\*+/gm, ' ')
    .replaceAll('’', "'")
    .replace(/(?<=[a-z,])(?<!-disable|-nocheck|:disable)[ \t]*\r?\n[ \t]*(?=[a-z])/g, ' ')
    .split(/\n|[.;:](?:\s|$)|[!|()[\]–—]|\s-+\s/)
    .map((sentence) => sentence.replace(/\s+/g, ' ').replace(/^[^\w@<`'"]+|[^\w>`'"]+$/g, ''));
}
