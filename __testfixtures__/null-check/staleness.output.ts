import { Option } from './adt';

interface Timer {
  stop(): void;
}

declare function next(): number | null;
declare function log(value: unknown): void;
declare function later(callback: () => unknown): void;

export function callIsReadTwice() {
  if (next() != null) log(next());
}

export function getterIsReadTwice(sensor: { get reading(): number | null }) {
  if (sensor.reading != null) log(sensor.reading);
}

export function getterInAChain(sensor: { get reading(): { value: number } | null } | null) {
  if (sensor != null && sensor.reading != null) log(sensor.reading);
}

export function receiver(hooks: { onClose?(): void }) {
  if (hooks.onClose != null) hooks.onClose();
}

export function receiverOfATag(hooks: { tag?(parts: TemplateStringsArray): void }) {
  if (hooks.tag) hooks.tag`text`;
}

export function assignedInBranch(count: number | null) {
  if (count != null) {
    count += 1;
    log(count);
  }
  return count;
}

export function assignedByDestructuring(count: number | null) {
  if (count != null) {
    [count] = [100];
    log(count);
  }
  return count;
}

export function assignedByCall(count: number | null) {
  const reset = () => (count = 100);
  if (count != null) {
    reset();
    log(count);
  }
}

export function assignedThroughAnAlias(box: { count?: number }) {
  const same = box;
  if (box.count !== undefined) {
    same.count = 100;
    log(box.count);
  }
}

export function ownerIsReplaced(box: { count?: number }) {
  if (box.count !== undefined) {
    box = { count: 100 };
    log(box.count);
  }
}

export function indexMoves(counts: (number | null)[], index: number) {
  if (counts[index] != null) {
    index++;
    log(counts[index]);
  }
}

export function arrayShifts(counts: (number | null)[]) {
  if (counts[0] != null) {
    counts.shift();
    log(counts[0]);
  }
}

export function deleted(box: { count?: number }) {
  Option.fromOptional(box.count).forEach((count) => {
    log(count);
    delete box.count;
  });
}

export function readLaterByClosure(count: number | null) {
  if (count != null) later(() => count);
  count = 100;
}

export function propertyReadLaterByClosure(box: { count?: number }) {
  if (box.count !== undefined) later(() => box.count);
  box.count = 100;
}

export class Poller {
  constructor(private timer: Timer | null) {}

  private forget() {
    this.timer = null;
  }

  stop() {
    Option.fromNullOr(this.timer).forEach((timer) => {
      timer.stop();
      this.timer = null;
    });
  }

  report() {
    if (this.timer !== null) {
      this.forget();
      log(this.timer);
    }
  }
}
