/** A fault in the arguments or the project, which the user can put right. Shown as one line. */
export class AdtshiftError extends Error {
  override readonly name = 'AdtshiftError';
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
