import type { Progress } from '../../catalog/options';
import { coloursFor, isScreen, widthOf } from './output';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 120;
const CLEAR_LINE = '\r\x1b[K';

const PHASES: Record<Progress['phase'], string> = {
  loading: 'Loading the project',
  analysing: 'Looking for rewrites',
  verifying: 'Checking types',
};

/** One line on stderr that shows only while the user waits, and only on a terminal outside CI. */
export class ProgressLine {
  private readonly enabled = isScreen(process.stderr) && !inCi();
  private text = PHASES.loading;
  private waiting = 0;
  private paused = 0;
  private frame = 0;
  private drawn = false;

  update({ phase, done, total }: Progress): void {
    this.text = total > 1 ? `${PHASES[phase]} ${done}/${total}` : PHASES[phase];
  }

  async during<T>(work: Promise<T>): Promise<T> {
    if (!this.enabled) return work;
    const timer = this.waiting++ === 0 ? setInterval(() => this.draw(), FRAME_MS) : undefined;
    try {
      return await work;
    } finally {
      this.waiting--;
      clearInterval(timer);
      this.clear();
    }
  }

  /** Hands the terminal over, as to a prompt. */
  async without<T>(use: () => Promise<T>): Promise<T> {
    this.paused++;
    this.clear();
    try {
      return await use();
    } finally {
      this.paused--;
    }
  }

  private draw(): void {
    if (this.paused > 0) return;
    const line = `${FRAMES[this.frame++ % FRAMES.length]} ${this.text}`;
    // A line that wrapped could not be cleared.
    const fitted = line.slice(0, widthOf(process.stderr) - 1);
    process.stderr.write(CLEAR_LINE + coloursFor(process.stderr).dim(fitted));
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) process.stderr.write(CLEAR_LINE);
    this.drawn = false;
  }
}

function inCi(): boolean {
  return !['', '0', 'false'].includes(process.env.CI ?? '');
}
