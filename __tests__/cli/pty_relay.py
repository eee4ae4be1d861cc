"""Runs a command in a pseudo-terminal, relayed over stdin and stdout: pty_relay.py COLUMNS COMMAND..."""
import fcntl, os, pty, select, struct, sys, termios

pid, terminal = pty.fork()
if pid == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 40, int(sys.argv[1]), 0, 0))
    os.execvp(sys.argv[2], sys.argv[2:])

while True:
    ready, _, _ = select.select([terminal, 0], [], [])
    if terminal in ready:
        try:
            output = os.read(terminal, 65536)
        except OSError:  # How Linux says that the command has ended.
            break
        if not output:
            break
        sys.stdout.buffer.write(output)
        sys.stdout.buffer.flush()
    if 0 in ready:
        os.write(terminal, os.read(0, 1024))

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
sys.exit(code if code >= 0 else 128 - code)
