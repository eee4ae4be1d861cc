#!/usr/bin/env node
// Stands in for the native compiler, and dies when it is first asked for the errors of a file.
/* global process, module */
const { spawn } = module.require('node:child_process');

const home = `../../node_modules/@typescript/typescript-${process.platform}-${process.arch}`;
const real = spawn(`${module.path}/${home}/lib/tsc`, process.argv.slice(2));
real.stdout.pipe(process.stdout);
process.stdin.on('data', (chunk) => {
  if (chunk.includes('getSemanticDiagnostics')) process.kill(process.pid, 'SIGKILL');
  real.stdin.write(chunk);
});
