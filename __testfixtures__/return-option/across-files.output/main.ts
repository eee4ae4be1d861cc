import { all, lookUp } from './barrel';
import measure, * as direct from './find';

export function run(id: string) {
  return [
    lookUp(id)
      .map((user) => user.name)
      .toUndefined(),
    all.find(id).isNone(),
    direct.find(id).toUndefined(),
    measure(id).getOrElse(() => 0),
  ];
}
