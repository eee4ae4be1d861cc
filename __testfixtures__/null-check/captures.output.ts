import { Option } from './adt';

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
  Option.fromNullable(box).forEach((box) => {
    let size = box.size;
    Option.fromNullable(size).forEach((currentSize) => {
      emit(currentSize);
      size = 3;
    });
  });
  return size;
}

export function usedInItsOwnValue() {
  const timer: object | undefined = start(() => emit(timer));
  Option.fromNullable(timer).forEach((timer) => {
    emit(timer);
  });
}

export function globalThatMayNotExist(span: object | undefined) {
  Option.fromNullable(span)
    .filter(() => tracer)
    .forEach((span) => {
      emit(span, tracer);
    });
  return typeof tracer;
}

export function nullDespiteTheType() {
  const options: { proxy?: string } | undefined = JSON.parse('{ "proxy": null }');
  return [proxyOf(options), proxyOf(undefined), lengthOf(options?.proxy), lengthOf('a')];
}

function proxyOf(options: { proxy?: string } | undefined) {
  return Option.fromOptional(options)
    .flatMap((options) => Option.fromOptional(options.proxy))
    .getOrElse(() => 'default');
}

function lengthOf(text: string | undefined) {
  if (text == null) return text;
  return text.length;
}

export function falsyBehindACast(value: unknown) {
  Option.fromNullable(value as object)
    .filter(Boolean)
    .forEach((value) => {
      emit(value);
    });
}

export function notAComponent(app: { useLogger(name: string): void }, name: string | null) {
  Option.fromNullable(name).forEach((name) => {
    app.useLogger(name);
  });
}
