/** A name that new code uses and the file does not import yet. */
export interface ImportNeed {
  /** The module specifier, as it is to be written. */
  readonly from: string;
  /** An export's name, `default`, or `*` for the whole namespace. */
  readonly imported: string;
  readonly local: string;
  readonly typeOnly?: boolean;
}

export function isNamedImport({ imported }: ImportNeed): boolean {
  return imported !== '*' && imported !== 'default';
}
