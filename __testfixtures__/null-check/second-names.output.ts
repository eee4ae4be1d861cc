import { Option } from './adt';

declare function emit(...values: unknown[]): void;

let current: string | null = 'first';

export class Box {
  private stored: string | null = 'a';
  size: number | undefined = 1;

  get label() {
    return this.stored;
  }

  get shared() {
    return current;
  }

  fieldBehindGetter() {
    if (this.label != null) {
      this.stored = 'b';
      emit(this.label);
    }
  }

  variableBehindGetter() {
    if (this.shared != null) {
      current = 'second';
      emit(this.shared);
    }
  }

  otherField() {
    Option.fromNullable(this.label).forEach((label) => {
      this.size = 2;
      emit(label);
    });
  }

  defaultInPattern() {
    if (this.size != null) {
      const { size = this.size } = this.grow();
      emit(size);
    }
  }

  defaultInAssignedPattern(out: { size?: number }) {
    if (this.size != null) {
      ({ size: out.size = this.size } = this.grow());
    }
  }

  private grow(): { size?: number } {
    this.size = 9;
    return {};
  }
}

namespace Counter {
  export let count: number | undefined = 1;

  export function report() {
    if (count != null) {
      Counter.count = 4;
      emit(count);
    }
  }
}

export function exportOfNamespace() {
  Counter.report();
}
