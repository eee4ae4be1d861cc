interface Config {
  port: number;
}

declare function read(path: string): string;
declare function parse(text: string): Config;
declare function warn(error: unknown): void;
declare function start(config: Config): void;

export function fallback(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return {};
  }
}

export function unusedBinding(text: string) {
  try {
    return parse(text);
  } catch (error) {
    return null;
  }
}

export function readsTheError(text: string) {
  try {
    return parse(text).port;
  } catch (error) {
    return error instanceof Error ? error.message : 'unknown';
  }
}

export function succeeds(text: string) {
  try {
    parse(text);
    return true;
  } catch {
    return false;
  }
}

export function literals(text: string): 'valid' | 'invalid' {
  try {
    parse(text);
    return 'valid';
  } catch {
    return 'invalid';
  }
}

export function tagged(text: string): { ready: true; config: Config } | { ready: false; error: unknown } {
  try {
    return { ready: true, config: parse(text) };
  } catch (error) {
    return { ready: false, error };
  }
}

export function severalStatements(path: string) {
  try {
    const text = read(path);
    if (text === '') return { port: 80 };
    return parse(text);
  } catch (error) {
    warn(error);
    return { port: 8080 };
  }
}

export function fallbackAfterTheCatch(text: string) {
  try {
    return parse(text);
  } catch {}
  return { port: 80 };
}

export function bothAssign(text: string) {
  let config: Config;
  try {
    config = parse(text);
  } catch {
    config = { port: 80 };
  }
  start(config);
}

export function keepsItsInitialValue(text: string) {
  let config: Config = { port: 80 };
  try {
    config = parse(text);
  } catch (error) {
    warn(error);
  }
  start(config);
}

export function assignsOrLeaves(text: string) {
  let config: Config;
  try {
    config = parse(text);
  } catch (error) {
    warn(error);
    return;
  }
  start(config);
}

export function assignsTwo(path: string) {
  let text = 'unread';
  let config: Config | undefined;
  try {
    text = read(path);
    config = parse(text);
  } catch (error) {
    warn(error);
  }
  return [text, config?.port];
}

export function assignsThenGoesOn(text: string) {
  let config: Config | undefined;
  try {
    config = parse(text);
    start(config);
  } catch {
    return config;
  }
  return config.port;
}

export function assignsAProperty(text: string, server: { get config(): Config; set config(next) }) {
  try {
    server.config = parse(text);
  } catch (error) {
    warn(error);
  }
}

type Parsed = { ready: true; config: Config } | { ready: false; error: unknown };

export function taggedByName(text: string): Parsed {
  try {
    return { ready: true, config: parse(text) };
  } catch (error) {
    return { ready: false, error };
  }
}

export function resultByHand(text: string) {
  try {
    return { ok: true as const, value: parse(text) };
  } catch (error) {
    return { ok: false as const, error };
  }
}
