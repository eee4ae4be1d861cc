// function parse(text: string): Order      →   function parse(text: string): Result<Order, BadSyntax>
// const order = parse(text);               →   if (order.isErr()) return order;
import { needsCommand } from '../src/stock/adapter';
import type { ProgramTransform } from '../src/rewrite/signature/program';
import { decideResults } from '../src/rewrite/signature/result/decide';

export const returnResult: ProgramTransform = { name: 'return-result', decide: decideResults };

export default needsCommand(returnResult.name);
