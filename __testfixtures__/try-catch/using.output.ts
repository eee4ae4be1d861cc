import { Result } from './adt';

declare function measure(): number;

function lock(): Disposable {
  return {
    [Symbol.dispose]() {
      throw new Error('stuck');
    },
  };
}

export function assignedBeforeDisposal() {
  let size = 0;
  Result.try(() => {
    using held = lock();
    size = measure();
  });
  return size;
}

export function flaggedBeforeDisposal() {
  let done = false;
  try {
    using held = lock();
    done = true;
  } catch {}
  return done;
}
