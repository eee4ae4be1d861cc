declare function emit(...values: unknown[]): void;
declare function start(callback: () => void): object | undefined;
declare const tracer: object | undefined;

let size = 0;
const timer = 'outer';

export function receiverWithTheMethodsName(parse: { parse?(text: string): number }) {
  if (parse.parse) return parse.parse('a');
  return 0;
}

export function assignedAfterItsTest(box: { size?: number } | null) {
  if (box != null) {
    let size = box.size;
    if (size != null) {
      emit(size);
      size = 3;
    }
  }
  return size;
}

export function usedInItsOwnValue() {
  const timer: object | undefined = start(() => emit(timer));
  if (timer != null) emit(timer);
}

export function globalThatMayNotExist(span: object | undefined) {
  if (span && tracer) emit(span, tracer);
  return typeof tracer;
}

export function nullDespiteTheType() {
  const options: { proxy?: string } | undefined = JSON.parse('{ "proxy": null }');
  return [proxyOf(options), proxyOf(undefined), lengthOf(options?.proxy), lengthOf('a')];
}

function proxyOf(options: { proxy?: string } | undefined) {
  if (options !== undefined && options.proxy !== undefined) return options.proxy;
  return 'default';
}

function lengthOf(text: string | undefined) {
  if (text == null) return text;
  return text.length;
}

export function falsyBehindACast(value: unknown) {
  if (value as object) emit(value);
}

export function notAComponent(app: { useLogger(name: string): void }, name: string | null) {
  if (name != null) app.useLogger(name);
}
