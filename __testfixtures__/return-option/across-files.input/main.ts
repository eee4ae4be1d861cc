import { all, lookUp } from './barrel';
import measure, * as direct from './find';

export function run(id: string) {
  return [lookUp(id)?.name, all.find(id) === undefined, direct.find(id), measure(id) ?? 0];
}
