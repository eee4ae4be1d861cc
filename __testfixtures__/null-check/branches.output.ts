import { Option } from './adt';

interface User {
  name: string;
  email?: string;
}

declare function notify(user: User): void;
declare function send(address: string): void;
declare function log(message: string): void;

export function bothReturn(user: User | null) {
  return Option.fromNullOr(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
}

export function earlyExit(user: User | undefined) {
  return Option.fromNullable(user)
    .map((user) => user.name)
    .toNull();
}

export function throwsWhenMissing(user: User | undefined) {
  return Option.fromOptional(user).getOrElse(() => {
    throw new Error('No such user');
  });
}

export function bothAssign(user: User | null) {
  const label: string = Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
  return label;
}

export function assignedAgainLater(user: User | null) {
  let label: string = Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
  label += '!';
  return label;
}

export function overridesADefault(user: User | null) {
  const label = Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
  return label;
}

export function bothHaveEffects(user: User | null) {
  Option.fromNullable(user).match({
    some: (user) => {
      notify(user);
    },
    none: () => {
      log('nobody to notify');
    },
  });
}

export function effectOnly(user: User | null) {
  Option.fromNullable(user).forEach((user) => {
    notify(user);
  });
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
  Option.fromNullable(user).forEach((user) => {
    notify(user);
  });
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
  return Option.fromNullOr(user).match({
    some: (user) => {
      const name = user.name.trim();
      return name.length;
    },
    none: () => {
      log('nobody');
      return 0;
    },
  });
}

export class Mailer {
  private sent = 0;

  constructor(private readonly user?: User) {}

  deliver() {
    Option.fromNullable(this.user).forEach((user) => {
      this.sent++;
      notify(user);
    });
  }
}
