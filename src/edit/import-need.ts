/** A name that new code uses and the file does not import yet. */
export interface ImportNeed {
  /** The module specifier, as it is to be written. */
  readonly from: string;
  /** An export's name, `default`, or `*` for the whole namespace. */
  readonly imported: string;
  readonly local: string;
  readonly typeOnly?: boolean;
  /** The file's imports that may lead back to it, which this one precedes. By default, all local ones. */
  readonly precedes?: readonly string[];
  /** The absolute path of the runtime file, if that is the module and it does not exist yet. */
  readonly creates?: string;
  /** The export of the runtime file that is used, if that is the module. */
  readonly part?: string;
}

export function isNamedImport({ imported }: ImportNeed): boolean {
  return imported !== '*' && imported !== 'default';
}
