interface User {
  readonly name: string;
  readonly team: { readonly name: string } | null;
}

declare function pick(): number;
declare function print(text: string): void;

export function fallback(port: number | null) {
  return port != null ? port : pick();
}

export function choice(user: User | null) {
  return user ? user.name : 'guest';
}

export function chain(user: User | null) {
  if (user != null) {
    if (user.team != null) {
      return user.team.name;
    }
  }
  return 'no team';
}

export function effect(user: User | null) {
  if (user != null) print(user.name);
}

export function first(names: string[]) {
  return names.length > 0 ? names[0] : 'nobody';
}

export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return {};
  }
}
