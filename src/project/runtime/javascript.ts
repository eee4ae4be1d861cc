import { ts } from 'ts-morph';
import { applyHunks, type Hunk } from '../../edit/hunks';

type Callable =
  ts.MethodDeclaration | ts.FunctionDeclaration | ts.ConstructorDeclaration | ts.ArrowFunction;

/**
 * The runtime with its types moved into JSDoc, so that there is one source for both languages.
 * It knows the syntax that the runtime uses, not all of TypeScript.
 */
export function toJavaScript(text: string): string {
  return new Conversion(text).result();
}

class Conversion {
  private readonly file: ts.SourceFile;
  private readonly hunks: Hunk[] = [];

  constructor(private readonly text: string) {
    this.file = ts.createSourceFile('adt.ts', text, ts.ScriptTarget.Latest, true);
  }

  result(): string {
    this.visit(this.file);
    return applyHunks(this.text, this.hunks)
      .replace(/\n{3,}/g, '\n\n')
      .replace(/\{\n\n/g, '{\n');
  }

  private visit(node: ts.Node): void {
    if (ts.isTypeAliasDeclaration(node)) {
      const tags = [...templateTags(node), `@typedef {${inline(node.type)}} ${node.name.text}`];
      this.replace(node.getStart(this.file, true), node.end, this.comment(node, tags));
    } else if (ts.isExportDeclaration(node) && node.isTypeOnly) {
      this.replace(node.pos, node.end, '');
    } else if (ts.isClassDeclaration(node)) {
      this.document(node, templateTags(node));
      const start = node.getStart();
      this.replace(start, start + (/^abstract /.exec(node.getText())?.[0].length ?? 0), '');
      if (node.typeParameters) this.dropAngles(node.typeParameters);
      node.members.forEach((member) => this.visit(member));
    } else if (ts.isPropertyDeclaration(node)) {
      this.convertField(node);
    } else if (ts.isAsExpression(node)) {
      this.convertCast(node);
    } else if (isCallable(node)) {
      this.convertCallable(node);
    } else {
      ts.forEachChild(node, (child) => this.visit(child));
    }
  }

  /** A field that is only declared becomes a note on its type. */
  private convertField(node: ts.PropertyDeclaration): void {
    const isAbstract = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract;
    if (!node.initializer && !isAbstract) return this.replace(node.pos, node.end, '');
    const type = node.type ? ` @type {${inline(node.type)}}` : '';
    const note = isAbstract ? `// Each subclass sets its own.\n${this.indentOf(node)}` : '';
    const value = node.initializer?.getText() ?? firstLiteral(node);
    const field = `${note}/** @readonly${type} */\n${this.indentOf(node)}${node.name.getText()} = ${value};`;
    this.replace(node.getStart(), node.end, field);
  }

  private convertCast(node: ts.AsExpression): void {
    const { expression } = node;
    const type = node.type.getText().replace(/\n( *) {2}/g, '\n   * $1');
    const [open, close] = ts.isParenthesizedExpression(expression) ? ['', ''] : ['(', ')'];
    this.replace(node.getStart(), node.getStart(), `/** @type {${type}} */ ${open}`);
    this.visit(expression);
    this.replace(expression.end, node.end, close);
  }

  private convertCallable(node: Callable): void {
    const host = ts.isPropertyAssignment(node.parent) ? node.parent : node;
    const tags = signatureTags(node);
    if (!node.body) {
      const overload = withOwnNames(node, [...templateTags(node), '@overload', ...tags]);
      return this.replace(node.getStart(this.file, true), node.end, this.comment(node, overload));
    }
    const hasTypes = node.type ?? node.parameters.some((parameter) => parameter.type);
    if (hasTypes && host === node && ts.isArrowFunction(node)) {
      const start = node.getStart();
      this.replace(start, start, `/** ${[...templateTags(node), ...tags].join(' ')} */ `);
    } else if (hasTypes) {
      this.document(host, [...templateTags(node), ...tags]);
    }

    if (hasTypes) {
      const start = (node.typeParameters ?? node.parameters).pos - 1;
      const end = ts.isArrowFunction(node) ? node.equalsGreaterThanToken.pos : node.body.pos;
      const names = node.parameters.map(({ name }) => name.getText());
      this.replace(start, end, `(${names.filter((name) => name !== 'this').join(', ')})`);
    }
    this.visit(node.body);
  }

  private document(node: ts.Node, tags: readonly string[]): void {
    if (tags.length === 0) return;
    const comment = `${this.comment(node, tags)}\n${this.indentOf(node)}`;
    this.replace(node.getStart(this.file, true), node.getStart(), comment);
  }

  /** The node's own doc comment with these tags added. */
  private comment(node: ts.Node, tags: readonly string[]): string {
    const own = this.text.slice(node.getStart(this.file, true), node.getStart());
    const words = own.split('\n').map((line) => line.replace(/^\s*\/?\*+\/?|\*\/\s*$/g, '').trim());
    const lines = [...words.filter(Boolean), ...tags];
    if (lines.length === 1) return `/** ${lines[0]} */`;
    return ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join(`\n${this.indentOf(node)}`);
  }

  private dropAngles(list: ts.NodeArray<ts.Node>): void {
    this.replace(list.pos - 1, this.text.indexOf('>', list.end) + 1, '');
  }

  private indentOf(node: ts.Node): string {
    return ' '.repeat(this.file.getLineAndCharacterOfPosition(node.getStart()).character);
  }

  private replace(start: number, end: number, text: string): void {
    this.hunks.push({ start, end, text });
  }
}

function isCallable(node: ts.Node): node is Callable {
  return (
    ts.isMethodDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    ts.isArrowFunction(node)
  );
}

function templateTags(node: Callable | ts.ClassDeclaration | ts.TypeAliasDeclaration): string[] {
  return (node.typeParameters ?? []).map(({ name, constraint, default: fallback }) => {
    const bound = constraint ? `{${inline(constraint)}} ` : '';
    return `@template ${bound}${fallback ? `[${name.text}=${inline(fallback)}]` : name.text}`;
  });
}

/** In JSDoc, the type parameters of all of a method's overloads share one scope. */
function withOwnNames(overload: Callable, tags: string[]): string[] {
  const siblings = ts.isClassDeclaration(overload.parent) ? overload.parent.members : [];
  const ordinal = siblings
    .filter(({ name }) => name?.getText() === overload.name?.getText())
    .findIndex((member) => member === overload);
  const names = (overload.typeParameters ?? []).map(({ name }) => name.text);
  if (ordinal <= 0) return tags;
  return tags.map((tag) =>
    tag.replace(/\w+/g, (word) => (names.includes(word) ? `${word}${ordinal + 1}` : word)),
  );
}

function signatureTags({ parameters, type: returned }: Callable): string[] {
  const tags = parameters.flatMap(({ name, type, questionToken }) => {
    if (!type) return [];
    const label = ts.isIdentifier(name) ? name.text : 'arms';
    if (label === 'this') return `@this {${inline(type)}}`;
    return `@param {${inline(type)}} ${questionToken ? `[${label}]` : label}`;
  });
  return returned ? [...tags, `@returns {${inline(returned)}}`] : tags;
}

/** JavaScript has no abstract fields: this value stands in until a subclass sets its own. */
function firstLiteral({ type }: ts.PropertyDeclaration): string {
  return type && ts.isUnionTypeNode(type) ? type.types[0].getText() : 'undefined';
}

function inline(type: ts.Node): string {
  return type.getText().replace(/\s*\n\s*/g, ' ');
}
