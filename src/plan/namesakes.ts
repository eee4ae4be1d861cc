import type { ts } from 'ts-morph';
import type { Namesakes } from '../rewrite/signature/program';
import { NEW_TEXT } from './draft';
import type { Stage } from './stage';

/** `known` goes by places in the original files, so it serves every stage. */
export function namesakesIn(stage: Stage, known: Set<string>): Namesakes {
  const placeOf = (node: ts.Node): string | undefined => {
    const { fileName } = node.getSourceFile();
    const origin = stage.drafts.get(fileName)?.originOf(node.getStart()) ?? node.getStart();
    return origin === NEW_TEXT ? undefined : `${origin} ${fileName}`;
  };
  const keyOf = (mention: ts.Node, name: ts.Node): string | undefined => {
    const [from, to] = [placeOf(mention), placeOf(name)];
    return from && to && `${from} ${to}`;
  };
  return {
    has(mention, name) {
      const key = keyOf(mention, name);
      return !!key && known.has(key);
    },
    add(mention, name) {
      const key = keyOf(mention, name);
      if (key) known.add(key);
    },
  };
}
