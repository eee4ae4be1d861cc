interface Page {
  evaluate(script: (title: string | null) => unknown): void;
}

declare const window: { innerWidth: number } | undefined;
declare const process: { env: { API_URL?: string } };

export function undeclared() {
  return typeof window !== 'undefined' ? window.innerWidth : 80;
}

export function readByBundlers() {
  return process.env.API_URL !== undefined ? process.env.API_URL : '/api';
}

export function runsInTheBrowser(page: Page) {
  page.evaluate((title) => (title != null ? title.trim() : ''));
}

export function serialised(title: string | null) {
  function trim(text: string | null) {
    return text != null ? text.trim() : '';
  }
  return new Function(`return ${trim.toString()}`)()(title);
}
