import { undo } from '../write/undo';
import { printable } from '../report/printable';
import { count } from '../report/words';
import { log, logWarning, print } from './terminal/output';

export function undoLastRun(root: string): void {
  const { restored, removed, notices } = undo(root);
  notices.forEach(logWarning);
  print([
    ...restored.map((file) => `restored ${printable(file)}`),
    ...removed.map((file) => `removed  ${printable(file)}`),
  ]);
  log([`Took the last run back in ${count(restored.length + removed.length, 'file')}.`]);
}
