/** One argument of a command line that the platform's shell will run. */
export function quoteForShell(argument: string): string {
  if (process.platform === 'win32') return `"${argument}"`;
  return `'${argument.replaceAll("'", String.raw`'\''`)}'`;
}
