import { all, lookUp } from './barrel';
import measure, * as direct from './find';

export function run(id: string) {
  return [lookUp(id).toUndefined()?.name, all.find(id).isNone(), direct.find(id).toUndefined(), measure(id).getOrElse(() => 0)];
}
