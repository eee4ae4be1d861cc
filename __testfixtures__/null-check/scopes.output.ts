import { Option } from './adt';

declare function log(value: unknown): void;
declare function useLabel(name: string): void;

export function varIsHoisted(name: string | null) {
  if (name != null) {
    var size: number | undefined = name.length;
  }
  return size;
}

export function functionIsHoisted(name: string | null) {
  log(shout('start'));
  if (name == null) return '';
  return shout(name);

  function shout(text: string) {
    return text.toUpperCase();
  }
}

export function laterConstIsCaptured(name: string | null) {
  const describe = () => size;
  if (name == null) return 0;
  const size: number = name.length;
  return describe();
}

export function innerShadowsTheValue(name: string | null, names: string[]) {
  Option.fromNullable(name).forEach((name) => {
    log(names.map((name) => name.length));
    log(name);
  });
}

export function innerHasTheNewName(order: { total?: number }, parts: number[]) {
  if (order.total !== undefined) {
    log(parts.map((total) => total + order.total!));
  }
}

export function branchDeclaresTheNewName(order: { total?: number }) {
  Option.fromOptional(order.total).forEach((orderTotal) => {
    const total = orderTotal * 2;
    log(total);
  });
}

export function shorthandProperty(name: string | null) {
  Option.fromNullable(name).forEach((name) => {
    log({ name });
  });
}

export function definiteAssignment(name: string | null) {
  let size: number;
  let label: string;
  if (name != null) {
    size = name.length;
    label = name;
  } else {
    size = 0;
    label = '';
  }
  return label + size;
}

export function narrowedByAssignment(name: string | null) {
  let longest: string | null = null;
  if (name != null) {
    log(name);
    longest = name;
  }
  return longest;
}

export function narrowedLet(name: string | null, id: string | number) {
  if (typeof id === 'number') id = String(id);
  if (name != null) log(name + id.toUpperCase());
  id = 0;
}

export function throwNarrowsWhatFollows(name: string | null) {
  if (name != null) {
    log(name);
  } else {
    throw new Error('A name is needed');
  }
  return name.length;
}

export function useName(name: string | null) {
  if (name != null) useLabel(name);
}

class Named {
  constructor(readonly name: string) {}
}

export class Account extends Named {
  constructor(name: string | null) {
    if (name != null) {
      super(name);
    } else {
      super('guest');
    }
  }

  describe() {
    return this.name;
  }
}

export class Label {
  readonly text: string = '';

  constructor(text: string | null) {
    if (text != null) {
      this.text = text.trim();
    }
  }

  describe() {
    return this.text;
  }
}
