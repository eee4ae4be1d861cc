// function find(id: string): User | null   →   function find(id: string): Option<User>
// find(id) ?? guest                        →   find(id).getOrElse(() => guest)
import { needsCommand } from '../src/stock/adapter';
import { signatureOpenings } from '../src/rewrite/signature/lift';
import { optionCallerOpenings } from '../src/rewrite/signature/option-callers';
import { optionLifting } from '../src/rewrite/signature/option-lifting';
import type { ProgramTransform } from '../src/rewrite/signature/program';

export const returnOption: ProgramTransform = {
  name: 'return-option',
  gainsSites: false,
  signatures: (file, context) => signatureOpenings(file, context, optionLifting),
  callers: optionCallerOpenings,
};

export default needsCommand(returnOption.name);
