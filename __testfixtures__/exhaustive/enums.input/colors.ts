export enum Color {
  Red = 'red',
  Green = 'green',
  'dark-blue' = 'dark blue',
}

export enum Level {
  Low,
  Middle,
  High,
  Top = High,
}

export namespace Paper {
  export enum Size {
    A3 = 3,
    A4,
    A5,
  }
}

export const Mode = { Read: 'r', Write: 'w', Append: 'a' } as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

export const FIRST = Color.Red;

export interface Pen {
  color: Color;
}
