interface Address {
  city: string;
  postcode: string | null;
}

interface User {
  name: string;
  age: number;
  address?: Address | null;
}

export function nestedIfs(user: User | null) {
  if (user != null) {
    if (user.address != null) {
      return user.address.city;
    }
  }
  return 'unknown';
}

export function conjunction(user: User | null) {
  if (user && user.address) {
    return user.address.city;
  }
  return 'unknown';
}

export function runOfGuards(user: User | undefined) {
  if (user === undefined) return 'unknown';
  if (!user.address) return 'unknown';
  if (user.address.postcode === null) return 'unknown';
  return user.address.postcode.toUpperCase();
}

export function disjunction(user: User | null) {
  if (user == null || user.address == null) return 'unknown';
  return user.address.city;
}

export function guardsThatDiffer(user: User | null) {
  if (!user) return 'nobody';
  if (!user.address) return 'homeless';
  return user.address.city;
}

export function throughALocal(user: User | null) {
  if (!user) return 'unknown';
  const address = user.address;
  if (!address) return 'unknown';
  return address.city;
}

export function needsBothLinks(user: User | null) {
  if (user != null) {
    if (user.address != null) {
      return `${user.name} of ${user.address.city}`;
    }
  }
  return 'unknown';
}

export function strictLinkKeepsNull(user: User | null) {
  if (user !== null && user.address !== undefined) {
    return user.address;
  }
  return 'not asked';
}

export function withCondition(user: User | null) {
  if (user != null && user.age > 17) {
    return user.name;
  }
  return 'minor';
}

export function optionalChain(user: User | null) {
  if (user?.address) return user.address.city;
  return 'unknown';
}

export function firstPresent(flag: string | null, setting: string | undefined) {
  if (flag != null) return flag;
  if (setting != null) return setting;
  return 'default';
}

export function independent(width: number | null, height: number | undefined) {
  if (width != null && height != null) {
    return width * height;
  }
  return 0;
}

export function secondNeedsTheFirstTest(user: User | null, team: { lead?: User } | null) {
  if (user != null && team!.lead != null) {
    return user.name + team!.lead.name;
  }
  return 'unknown';
}
