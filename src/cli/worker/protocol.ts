import type { SessionOptions } from '../../catalog/options';
import type { Session } from '../../plan/session';
import type { PackedPlan } from './packed-plan';

type SessionMethod = 'plan' | 'render' | 'newErrors';

/** What the main thread does for the engine. */
export type HostMethods = Required<Pick<SessionOptions, 'chooseTarget' | 'onProgress'>>;

/** What the engine's thread does for the main one. */
export type EngineMethods = Pick<Session, 'newErrors'> & {
  plan(files?: readonly string[]): Promise<PackedPlan>;
  render(packed: PackedPlan): ReturnType<Session['render']>;
  open(
    options: Omit<SessionOptions, keyof HostMethods>,
    canAsk: boolean,
  ): Promise<Omit<Session, SessionMethod>>;
};
