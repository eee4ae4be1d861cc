import { Result } from './adt';

declare function open(path: string): number;
declare function write(file: number): void;
declare function close(file: number): void;
declare function warn(error: unknown): void;

export function emptyCatch(file: number) {
  Result.try(() => {
    close(file);
  }).getOrElse(() => {
    // Already closed.
  });
}

export function reports(file: number) {
  const result = Result.try(() => {
    write(file);
    close(file);
  });
  if (result.isErr()) {
    warn(result.error);
  }
}

export function rethrows(file: number) {
  const result = Result.try(() => {
    write(file);
  });
  if (result.isErr()) {
    const error = result.error;
    warn(error);
    throw error;
  }
}

export function wraps(path: string) {
  const result = Result.try(() => open(path));
  if (result.isErr()) {
    throw new Error(`Cannot open ${path}`, { cause: result.error });
  }
  return result.value;
}

export function rethrowsSome(path: string) {
  const result = Result.try(() => open(path));
  if (result.isErr()) {
    const error = result.error;
    if (error instanceof RangeError) return -1;
    throw error;
  }
  return result.value;
}

export function throwsToItsOwnCatch(path: string) {
  const result = Result.try(() => {
    if (path === '') throw new Error('No path');
    write(open(path));
  });
  if (result.isErr()) {
    warn(result.error);
  }
}

export function withFinally(file: number) {
  try {
    const result = Result.try(() => {
      write(file);
    });
    if (result.isErr()) {
      warn(result.error);
      return 'failed';
    }
    return 'written';
  } finally {
    close(file);
  }
}

export function finallySeesTheAssignment(path: string) {
  let file = -1;
  try {
    const fileResult = Result.try(() => open(path));
    if (fileResult.isErr()) {
      return -1;
    }
    file = fileResult.value;
  } finally {
    warn(file);
  }
  return file;
}

export function onlyFinally(file: number) {
  try {
    write(file);
  } finally {
    close(file);
  }
}

export function nested(path: string) {
  const result = Result.try(() => open(path));
  if (result.isErr()) {
    const openResult = Result.try(() => open(`${path}.bak`));
    if (openResult.isErr()) {
      warn(openResult.error);
      return -1;
    }
    return openResult.value;
  }
  return result.value;
}

export function annotatedError(file: number) {
  const result = Result.try(() => {
    write(file);
  });
  if (result.isErr()) {
    const error: any = result.error;
    warn(error.message);
  }
}

export function destructuredError(file: number) {
  const result = Result.try(() => {
    write(file);
  });
  if (result.isErr()) {
    const { message }: any = result.error;
    warn(message);
  }
}

export function reassignsTheError(file: number) {
  const result = Result.try(() => {
    write(file);
  });
  if (result.isErr()) {
    let error = result.error;
    if (!(error instanceof Error)) error = new Error(String(error));
    warn(error);
  }
}

export class Writer {
  private failures = 0;

  constructor(private readonly file: number) {}

  flush() {
    const result = Result.try(() => {
      write(this.file);
    });
    if (result.isErr()) {
      this.failures++;
    }
  }
}
