import { Option, Result } from './adt';

interface User {
  readonly name: string;
  readonly team: { readonly name: string } | null;
}

declare function pick(): number;
declare function print(text: string): void;

export function fallback(port: number | null) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function choice(user: User | null) {
  return Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
}

export function chain(user: User | null) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.team)
    .match({
      some: (team) => team.name,
      none: () => 'no team',
    });
}

export function effect(user: User | null) {
  Option.fromNullable(user).forEach((user) => {
    print(user.name);
  });
}

export function first(names: string[]) {
  return Option.head(names).getOrElse(() => 'nobody');
}

export function parsed(text: string): unknown {
  return Result.try((): unknown => JSON.parse(text)).getOrElse(() => ({}));
}
