import { Option as AdtOption } from './adt';

// In a browser, `Option` is already a global.
export function hasOptionElements(label: string | null) {
  // @ts-ignore Only the DOM library declares it.
  const supported = typeof Option !== 'undefined';
  return [supported, AdtOption.fromNullable(label).getOrElse(() => 'none')];
}
