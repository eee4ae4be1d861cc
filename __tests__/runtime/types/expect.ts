type Same<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `typeOf(x).is<T>()` compiles only if `x` has exactly the type `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

/** Some value of type `T`. These files are compiled, never run. */
export declare function a<T>(): T;

export interface User {
  name: string;
  nickname?: string;
}

export type Mode = 'on' | 'off';
