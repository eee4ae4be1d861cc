// A preload that makes one file system call go wrong. FAULT is "<kill|full> <calls> <n>": the nth
// of the calls that match the pattern kills the process, or finds the disk full.
const { env, pid, kill, getBuiltinModule } = globalThis.process;
const fs = getBuiltinModule('node:fs');
const [fault, calls, nth] = env.FAULT.split(' ');
let seen = 0;

for (const name of ['mkdirSync', 'writeFileSync', 'renameSync', 'unlinkSync', 'rmdirSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (new RegExp(calls).test(`${name}:${args[0]}`) && ++seen === Number(nth)) {
      if (name === 'writeFileSync') real(args[0], args[1].slice(0, 1));
      if (fault === 'kill') kill(pid, 'SIGKILL');
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: name });
    }
    return real(...args);
  };
}
