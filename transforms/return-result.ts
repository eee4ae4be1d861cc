// function parse(text: string): Order      →   function parse(text: string): Result<Order, BadSyntax>
// try { return parse(text); }              →   return parse(text).getOrElse(() => empty);
// catch { return empty; }
import { needsCommand } from '../src/stock/adapter';
import { catchOpenings } from '../src/rewrite/signature/catches';
import { signatureOpenings } from '../src/rewrite/signature/lift';
import type { ProgramTransform } from '../src/rewrite/signature/program';
import { resultLifting } from '../src/rewrite/signature/result-lifting';
import { tryCatch } from './try-catch';

export const returnResult: ProgramTransform = {
  name: 'return-result',
  gainsSites: true,
  signatures: (file, context) => signatureOpenings(file, context, resultLifting),
  callers: (file, context) => catchOpenings(file, context, tryCatch),
};

export default needsCommand(returnResult.name);
