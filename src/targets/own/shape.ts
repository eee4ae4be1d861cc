/** An export of the project's own. `from` is an absolute path, or the name of a sibling package. */
export interface OwnExport {
  readonly from: string;
  readonly imported: string;
  readonly member?: string;
}

/** One member of the union, such as `{ ok: true; value: T }`. */
export interface Side {
  readonly tag: boolean | string;
  readonly field: string;
  /** A function that is known to give just that object. */
  readonly maker?: OwnExport;
}

/** A Result that a project declares itself, as a union of two plain objects. */
export interface OwnResult {
  /** The file that declares the type, and then any other that holds its functions. */
  readonly files: readonly string[];
  /** The directory of the package that they are in. */
  readonly home: string;
  readonly type: OwnExport;
  readonly errorFirst: boolean;
  /** A type parameter has a constraint, so the type cannot hold whatever a catch is given. */
  readonly isConstrained: boolean;
  readonly discriminant: string;
  readonly ok: Side;
  readonly err: Side;
  /** A function that is known to give the value, or else to throw the error itself. */
  readonly unwrap?: OwnExport;
}
