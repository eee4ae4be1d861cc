declare module 'jscodeshift/parser/babylon' {
  import type { ASTNode } from 'jscodeshift';

  function babylon(options: object): { parse(text: string): ASTNode };
  export = babylon;
}
