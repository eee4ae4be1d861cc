'use client';

import { Option } from './adt';

interface User {
  name: string;
}

declare function useState<T>(initial: T): [T, (next: T) => void];

export function Badge({ user }: { user: User | null }) {
  return Option.fromNullable(user).match({
    some: (user) => (
      <span className="badge">
        Signed in as <b>{user.name}</b>
      </span>
    ),
    none: () => null,
  });
}

export function Editor({ user }: { user: User | null }) {
  if (!user) return <p>Sign in first</p>;
  const [name, setName] = useState(user.name);
  return <input value={name} onChange={setName} />;
}
