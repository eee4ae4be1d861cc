// function find(id: string): User | null   →   function find(id: string): Option<User>
// find(id) ?? guest                        →   find(id).getOrElse(() => guest)
import { needsCommand } from '../src/stock/adapter';
import { decideOptions } from '../src/rewrite/signature/option/decide';
import type { ProgramTransform } from '../src/rewrite/signature/program';

export const returnOption: ProgramTransform = { name: 'return-option', decide: decideOptions };

export default needsCommand(returnOption.name);
