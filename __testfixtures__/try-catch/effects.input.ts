declare function open(path: string): number;
declare function write(file: number): void;
declare function close(file: number): void;
declare function warn(error: unknown): void;

export function emptyCatch(file: number) {
  try {
    close(file);
  } catch {
    // Already closed.
  }
}

export function reports(file: number) {
  try {
    write(file);
    close(file);
  } catch (error) {
    warn(error);
  }
}

export function rethrows(file: number) {
  try {
    write(file);
  } catch (error) {
    warn(error);
    throw error;
  }
}

export function wraps(path: string) {
  try {
    return open(path);
  } catch (cause) {
    throw new Error(`Cannot open ${path}`, { cause });
  }
}

export function rethrowsSome(path: string) {
  try {
    return open(path);
  } catch (error) {
    if (error instanceof RangeError) return -1;
    throw error;
  }
}

export function throwsToItsOwnCatch(path: string) {
  try {
    if (path === '') throw new Error('No path');
    write(open(path));
  } catch (error) {
    warn(error);
  }
}

export function withFinally(file: number) {
  try {
    write(file);
    return 'written';
  } catch (error) {
    warn(error);
    return 'failed';
  } finally {
    close(file);
  }
}

export function finallySeesTheAssignment(path: string) {
  let file = -1;
  try {
    file = open(path);
  } catch {
    return -1;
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
  try {
    return open(path);
  } catch {
    try {
      return open(`${path}.bak`);
    } catch (error) {
      warn(error);
      return -1;
    }
  }
}

export function annotatedError(file: number) {
  try {
    write(file);
  } catch (error: any) {
    warn(error.message);
  }
}

export function destructuredError(file: number) {
  try {
    write(file);
  } catch ({ message }: any) {
    warn(message);
  }
}

export function reassignsTheError(file: number) {
  try {
    write(file);
  } catch (error) {
    if (!(error instanceof Error)) error = new Error(String(error));
    warn(error);
  }
}

export class Writer {
  private failures = 0;

  constructor(private readonly file: number) {}

  flush() {
    try {
      write(this.file);
    } catch {
      this.failures++;
    }
  }
}
