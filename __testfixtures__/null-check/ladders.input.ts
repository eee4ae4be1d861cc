interface User {
  name: string;
  age: number;
  address?: { city: string } | null;
}

declare function emit(...values: unknown[]): void;
declare function find(id: string): User | undefined;
declare function describe(user: User): string | undefined;

export function bothLinks(user: User | null) {
  if (user != null) {
    if (user.address != null) {
      return `${user.name}, ${user.address.city}`;
    }
  }
  return 'unknown';
}

export function bothLinksOfANewVariable(id: string) {
  const user = find(id);
  if (user && user.address) emit(user.name, user.address.city);
}

export function nestedCondition(user: User | null) {
  if (user != null) {
    if (user.age > 5) {
      return user.name;
    }
  }
  return 'child';
}

export function firstThatIsThere(owner?: User, author?: User) {
  if (owner) return describe(owner);
  // Older records have only an author.
  if (author) return describe(author);
  return 'nobody';
}

export function elseIf(owner?: User, author?: User) {
  if (owner) {
    return owner.name;
  } else if (author) {
    return author.name;
  } else {
    return 'nobody';
  }
}

export function armsOfTwoTypes(owner?: User, author?: User) {
  if (owner) return owner.name;
  if (author) return author.age;
  return null;
}

export function assignedByALadder(flag?: string, setting?: string) {
  let label;
  if (flag !== undefined) label = flag;
  else if (setting !== undefined) label = setting;
  else label = 'default';
  return label;
}

export function ladderWithoutAnElse(owner?: User, author?: User) {
  let age = 0;
  if (owner) {
    age = owner.age;
  } else if (author) {
    age = author.age;
  }
  return age;
}

export function assignedAfterAnEffect(user: User | null) {
  let label: string;
  if (user) {
    emit(user);
    label = user.name;
  } else {
    emit('guest');
    label = 'none';
  }
  return label;
}
