import { Option } from './adt';

interface User {
  name: string;
  avatar?: string;
}

declare function useTitle(name: string): string;

export function Greeting({ user }: { user?: User }) {
  return (
    <p>
      Hello, {Option.fromNullable(user).match({ some: (user) => user.name, none: () => 'guest' })} and welcome{' '}
      <b>back</b>
    </p>
  );
}

export function Avatar({ user }: { user: User }) {
  return <img alt={user.name} src={Option.fromOptional(user.avatar).getOrElse(() => '/blank.png')} />;
}

export function Profile({ user }: { user: User | null }) {
  return (
    <section>
      {/* Guests have no profile. */}
      {Option.fromNullable(user).match({
        some: (user) => (
          <h1 title="two
  lines">
            {user.name}'s page
          </h1>
        ),
        none: () => <a href="/login">Sign in</a>,
      })}
    </section>
  );
}

export function Title({ user }: { user: User | null }) {
  const title = user ? useTitle(user.name) : '';
  return <h1>{title}</h1>;
}
