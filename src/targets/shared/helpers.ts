/** The text of `getOrThrow`, for a library whose own unwrapping throws something else. */
export function getOrThrowText(type: string, isErr: string, error: string, value: string): string {
  return `/** The value, or else throws the error itself. */
export function getOrThrow<T, E>(result: ${type}): T {
  if (${isErr}) {
    throw ${error} as Error;
  }
  return ${value};
}
`;
}

type Make = (content: string) => string;

/** The text of `okOr`, for a Result that goes with the runtime's Option. */
export function okOrText(type: string, ok: Make, err: Make): string {
  return `/** The value as a Result, with this error if there is none. */
export function okOr<T, E>(option: Option<T>, error: () => E): ${type} {
  return option.isSome() ? ${ok('option.value')} : ${err('error()')};
}
`;
}

export function tryAsyncText(type: string, ok: Make, err: Make): string {
  return `/** Runs a function, and gives what it throws or rejects with as the error. */
export async function tryAsync<T>(run: () => PromiseLike<T>): Promise<${type}> {
  try {
    return ${ok('await run()')};
  } catch (error) {
    return ${err('error')};
  }
}
`;
}
