import type { SessionOptions } from '../../catalog/options';
import type { Session } from '../../plan/session';

type SessionMethod = 'plan' | 'render' | 'newErrors';

/** What the main thread does for the engine. */
export type HostMethods = Required<Pick<SessionOptions, 'chooseTarget' | 'onProgress'>>;

/** What the engine's thread does for the main one. */
export type EngineMethods = Pick<Session, SessionMethod> & {
  open(
    options: Omit<SessionOptions, keyof HostMethods>,
    canAsk: boolean,
  ): Promise<Omit<Session, SessionMethod>>;
};
