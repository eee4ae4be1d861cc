import { Option } from './adt';

declare function emit(...values: unknown[]): void;

export function first(names?: string[]) {
  return Option.fromNullable(names)
    .flatMap((names) => Option.head(names))
    .getOrElse(() => 'nobody');
}

export function last(team: { names: string[] | null }) {
  return Option.fromNullable(team.names)
    .flatMap((names) => Option.at(names, names.length - 1))
    .map((last) => last.trim())
    .toNull();
}

export function laterInAChain(team: { names?: string[] } | null) {
  if (team && team.names?.length) emit(team.names[0]);
}
