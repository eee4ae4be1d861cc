/** The text of `getOrThrow`, for a library whose own unwrapping throws something else. */
export function getOrThrowText(type: string, isErr: string, error: string, value: string): string {
  return `/** The value, or else throws the error itself. */
export function getOrThrow<T, E>(result: ${type}): T {
  if (${isErr}) throw ${error};
  return ${value};
}
`;
}
