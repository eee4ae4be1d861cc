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
  try {
    using held = lock();
    size = measure();
  } catch {}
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
