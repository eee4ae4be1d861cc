declare function emit(...values: unknown[]): void;

export function first(names?: string[]) {
  return names?.length ? names[0] : 'nobody';
}

export function last(team: { names: string[] | null }) {
  if (!team.names?.length) return null;
  return team.names[team.names.length - 1].trim();
}

export function laterInAChain(team: { names?: string[] } | null) {
  if (team && team.names?.length) emit(team.names[0]);
}
