import { execSync } from 'node:child_process';

/** Many tests run the built command, so it must match the source. */
export default function build() {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
