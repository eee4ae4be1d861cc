// What a new signature makes untrue in a JSDoc: reworded where it can mean one thing only, or else pointed out.
import type { Subject } from '../../analysis/callers/subject';
import { escapesFrom } from '../../analysis/escapes';
import { rangeOf } from '../../analysis/tree';
import { operation, type Substitution } from '../../code/code';
import { type Flow, liftsOf } from './flow';
import { nameOf, type Signature } from './graph';
import type { Patch } from './patches';
import { lineageOf, liftedThrows, throwsIn } from './result/failures';
import { mayBeOneOf, outlookOf } from './result/outlook';

/** A JSDoc's description, or one of its tags. */
interface Section {
  readonly tag: string | undefined;
  readonly start: number;
  readonly text: string;
}

const EMPTY = /\b(null|undefined)\b/;
const THROWS = /\bthrow(s|n|ing)?\b/i;
/** One that is not part of a type, or of a longer piece of code. */
const LONE_EMPTY = /(?<=[\s(]`?)(?:null|undefined)(?=`?[\s.,;)])/g;
/** What follows a null that is a whole value, as it is not in "a null key". */
const ENDS_VALUE = /^`? ?([.,;)]|$|(if|when|unless|for|on|otherwise)\b)/;
const ALTERNATIVE = /\b(or|otherwise|else),? `?$/i;
/** "if the id is zero or null" */
const IN_CONDITION = /\b(if|when|unless|whether|is|are|be|was)\b[^,]* or `?$/i;
/** "given a string or null" */
const IN_PHRASE = /\b(given|for|of|with|from|to)\b[^,]* or `?$/i;
/** What stands before a verb whose subject is the function. */
const OWN_VERB = /(^|[,;] |\b(it|this( function| method)?|and|or|but|otherwise|else) )(will )?$/i;
const THROWS_TAG =
  /^@throws\s+(?:\{(?:@link )?(\w+)\}|(\w+))(?:[ \t]+(?:- )?(?:[Tt]hrown )?([^\s*]+))?/;
const THROWS_CLASS = /\b([Tt])hrow(s|ing)(?= (?:an? )?(?:`|\{@link )?(\w+))/g;
const SEVERAL_CLASSES = /\b[A-Z]\w*[`}]? ?(,|\||or|and) (an? )?[`{]?(@link )?[A-Z]/;
/** An example, fenced or indented. */
const HOLDS_CODE = /```|\n\s*\* {5}/;
const LEADS_CLAUSE = /^(if|when|unless|with|on|for|in)$/i;

export function docPatches(signature: Signature, flow: Flow): Patch[] {
  return signature.family.members.flatMap((member) =>
    rewordings(member, signature, flow).map(({ code, ...range }) => ({
      source: member.file.source,
      range,
      build: () => code,
      dropsComments: true,
    })),
  );
}

/** Set if the function's JSDoc still says what no longer holds. */
export function staleDocWarning(signature: Signature, flow: Flow): string | undefined {
  if (signature.published === 'twin') return undefined;
  const { option, result } = liftsOf(signature, flow);
  const stale = signature.family.members.flatMap((member) => {
    const mended = rewordings(member, signature, flow);
    return sectionsOf(member).filter((section) => {
      if (section.tag && !/^@(returns?|throws)$/.test(section.tag)) return false;
      const left = without(mended, section);
      return (!!result && THROWS.test(left)) || (!!option && EMPTY.test(left));
    });
  });
  if (stale.length === 0) return undefined;
  const part = stale.find(({ tag }) => tag)?.tag ?? 'description';
  return `\`${nameOf(signature.lead)}\` now returns ${result ? 'a Result' : 'an Option'}: update the ${part} in its JSDoc.`;
}

function sectionsOf({ holder, file }: Subject): Section[] {
  const doc = /\/\*\*[^]*\*\//.exec(file.source.text.slice(holder.pos, rangeOf(holder).start));
  let start = holder.pos + (doc?.index ?? 0);
  return (doc?.[0].split(/(?<=\s)(?=@\w)/) ?? []).map((text) => {
    start += text.length;
    return { tag: /^@\w+/.exec(text)?.[0], start: start - text.length, text };
  });
}

function isReturns({ tag }: Section): boolean {
  return /^@returns?$/.test(tag ?? '');
}

function without(changes: readonly Substitution[], { start, text }: Section): string {
  const isChanged = (at: number): boolean =>
    changes.some((each) => each.start <= start + at && start + at < each.end);
  return text.replace(/\w+/g, (word, at: number) => (isChanged(at) ? '' : word));
}

function rewordings(member: Subject, signature: Signature, flow: Flow): Substitution[] {
  const empty = flow.options.get(signature)?.empty;
  const sections = sectionsOf(member);
  const saysThrows = sections.some(({ text }) => THROWS.test(text));
  const classes = saysThrows ? classesNoLongerThrown(signature, flow) : [];
  return [
    ...sections.flatMap((section) => (empty ? nonesIn(section, empty) : [])),
    ...sections.flatMap((section) => failuresInProse(section, classes)),
    ...failureTags(sections, classes),
  ];
}

/** Each null or undefined that is said to be returned. */
function nonesIn(section: Section, empty: string): Substitution[] {
  const { tag, start, text } = section;
  const isReturnsTag = isReturns(section);
  const found = [...text.matchAll(LONE_EMPTY)];
  // With a type, an example or both words in it, one new word would not make it true.
  const holdsTypeOrCode = /\{(?!@)/.test(text) || HOLDS_CODE.test(text);
  if ((tag && !isReturnsTag) || holdsTypeOrCode || found.some(([word]) => word !== empty))
    return [];
  const isReturned = ({ index }: RegExpExecArray): boolean => {
    const before = sentenceBefore(text, index);
    const after = proseOf(text.slice(index + empty.length));
    const verb = [...before.matchAll(/(?<!@)\breturns?\b/gi)].at(-1);
    const isAboutValue = verb
      ? isOwnVerb(before.slice(0, verb.index))
      : isReturnsTag && !/[.!?] /.test(proseOf(text.slice(0, index)));
    if (!isAboutValue || !ENDS_VALUE.test(after)) return false;
    if (/\breturns? `?$/i.test(before)) return true;
    const saysWhen = /^`? \w/.test(after);
    return (
      ALTERNATIVE.test(before) &&
      !IN_CONDITION.test(before) &&
      (saysWhen || !IN_PHRASE.test(before))
    );
  };
  return found.filter(isReturned).map(({ index }) => ({
    start: start + index,
    end: start + index + empty.length,
    code: operation({ kind: 'none-name' }),
  }));
}

function proseOf(text: string): string {
  return text.replace(/^\/\*\*|\*\/$/g, '').replace(/(?:[ \t\r]*\n[ \t]*\*?)+[ \t]*/g, ' ');
}

function sentenceBefore(text: string, index: number): string {
  return (
    proseOf(text.slice(0, index))
      .split(/[.!?] /)
      .at(-1) ?? ''
  ).trimStart();
}

/** "The loader reads it and returns" is about something else. */
function isOwnVerb(before: string): boolean {
  return OWN_VERB.test(before) && !/^(the|an?) |\b(which|that|who)\b/i.test(before);
}

/** A plain `Error` is left out, since any code that the function calls may still throw one. */
function classesNoLongerThrown(signature: Signature, flow: Flow): string[] {
  const { bodies } = signature;
  const throwsNoMore = bodies.every(
    (body) => liftedThrows(body, flow).length === throwsIn(body).length,
  );
  const errors = throwsNoMore ? (flow.results.get(signature)?.errors ?? []) : [];
  if (errors.length === 0) return [];
  const thrown = bodies.flatMap(
    ({ fn, file }) => escapesFrom([fn.body], file, outlookOf([], flow)).thrown,
  );
  return errors
    .filter((error) => !thrown.some((each) => each.type && mayBeOneOf([error], each, flow)))
    .flatMap((error) => lineageOf(error).slice(0, 1))
    .filter((name) => name !== 'Error');
}

/** "Throws a NoSuchBook if" */
function failuresInProse(
  { tag, start, text }: Section,
  classes: readonly string[],
): Substitution[] {
  const isPlain = !tag && !HOLDS_CODE.test(text) && !SEVERAL_CLASSES.test(proseOf(text));
  return [...(isPlain ? text.matchAll(THROWS_CLASS) : [])]
    .filter(
      ({ 3: name, index }) => classes.includes(name) && isOwnVerb(sentenceBefore(text, index)),
    )
    .map(({ 0: verb, 1: initial, 2: ending, index }) => ({
      start: start + index,
      end: start + index + verb.length,
      code: `${initial === 'T' ? 'F' : 'f'}ail${ending} with`,
    }));
}

/** A `@throws` goes on the description or the `@returns` above it, or becomes the `@returns`. */
function failureTags(sections: readonly Section[], classes: readonly string[]): Substitution[] {
  let hasReturns = sections.some(isReturns);
  let goesOn = true;
  return sections.flatMap((section): Substitution[] => {
    const [whole = '', braced, bare, word = ''] = THROWS_TAG.exec(section.text) ?? [];
    const name = braced ?? bare;
    const isOne = !SEVERAL_CLASSES.test(section.text);
    if (!classes.includes(name) || !isOne || (!goesOn && hasReturns)) {
      goesOn = !section.tag || isReturns(section);
      return [];
    }
    const lead = goesOn ? 'Fails' : '@returns A Result that fails';
    const rest = LEADS_CLAUSE.test(word) ? ` ${word.toLowerCase()}` : word && `: ${word}`;
    hasReturns ||= !goesOn;
    goesOn = true;
    const { start } = section;
    return [{ start, end: start + whole.length, code: `${lead} with ${name}${rest}` }];
  });
}
