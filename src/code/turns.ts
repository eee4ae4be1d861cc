import { setTimeout as pause } from 'node:timers/promises';

/** Gives a function that starts each piece of work once those before it have ended. */
export function turns(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const turn = last.then(work);
    last = turn.catch(() => undefined);
    return turn;
  };
}

/** Takes the steps of some work until an answer comes. Between them, other processes are heard. */
export async function whileWaitingFor<T>(answer: Promise<T>, work: Iterable<void>): Promise<T> {
  const answered = answer.then(
    () => true,
    () => true,
  );
  const steps = work[Symbol.iterator]();
  while (!(await Promise.race([answered, pause(1, false)])) && !steps.next().done);
  return answer;
}
