interface User {
  name: string;
  email?: string;
}

declare function notify(user: User): void;
declare function send(address: string): void;
declare function log(message: string): void;

export function bothReturn(user: User | null) {
  if (user !== null) {
    return user.name;
  } else {
    return 'guest';
  }
}

export function earlyExit(user: User | undefined) {
  if (!user) return null;
  return user.name;
}

export function throwsWhenMissing(user: User | undefined) {
  if (user === undefined) {
    throw new Error('No such user');
  }
  return user;
}

export function bothAssign(user: User | null) {
  let label: string;
  if (user != null) {
    label = user.name;
  } else {
    label = 'guest';
  }
  return label;
}

export function assignedAgainLater(user: User | null) {
  let label: string;
  if (user != null) {
    label = user.name;
  } else {
    label = 'guest';
  }
  label += '!';
  return label;
}

export function overridesADefault(user: User | null) {
  let label = 'guest';
  if (user != null) {
    label = user.name;
  }
  return label;
}

export function bothHaveEffects(user: User | null) {
  if (user != null) {
    notify(user);
  } else {
    log('nobody to notify');
  }
}

export function effectOnly(user: User | null) {
  if (user != null) {
    notify(user);
  }
}

export function severalEffects(user: User) {
  if (user.email) {
    log(`writing to ${user.name}`);
    send(user.email);
  }
}

export function effectWhenMissing(user: User | null) {
  if (user == null) {
    log('nobody');
  }
}

export function bareReturn(user: User | null) {
  if (!user) return;
  notify(user);
}

export function elseIf(user: User | null, address: string | undefined) {
  if (user != null) {
    notify(user);
  } else if (address !== undefined) {
    send(address);
  } else {
    log('nobody');
  }
}

export function statementsBeforeReturn(user: User | null) {
  if (user === null) {
    log('nobody');
    return 0;
  }
  const name = user.name.trim();
  return name.length;
}

export class Mailer {
  private sent = 0;

  constructor(private readonly user?: User) {}

  deliver() {
    if (this.user) {
      this.sent++;
      notify(this.user);
    }
  }
}
