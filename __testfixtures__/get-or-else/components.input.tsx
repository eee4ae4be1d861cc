interface User {
  name: string;
  avatar?: string;
}

declare function useTitle(name: string): string;

export function Greeting({ user }: { user?: User }) {
  return (
    <p>
      Hello, {user ? user.name : 'guest'} and welcome{' '}
      <b>back</b>
    </p>
  );
}

export function Avatar({ user }: { user: User }) {
  return <img alt={user.name} src={user.avatar !== undefined ? user.avatar : '/blank.png'} />;
}

export function Profile({ user }: { user: User | null }) {
  return (
    <section>
      {/* Guests have no profile. */}
      {user ? (
        <h1 title="two
  lines">
          {user.name}'s page
        </h1>
      ) : (
        <a href="/login">Sign in</a>
      )}
    </section>
  );
}

export function Title({ user }: { user: User | null }) {
  const title = user ? useTitle(user.name) : '';
  return <h1>{title}</h1>;
}
