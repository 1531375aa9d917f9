import type { Host } from '@cggl/fem';
import { formatCount, formatSeconds } from './format.ts';
import { note, showStatus } from './terminal.ts';

/** On a terminal, in seconds: work shorter than the first shows nothing, and the second parts two drawings. */
const [QUIET, FRAME] = [0.5, 0.1];
/** Off a terminal, the gap between lines doubles from the first to the second, in seconds. */
const GAPS = [2, 60];
const BAR_WIDTH = 24;

const now = (): number => performance.now() / 1000;

/** Progress on standard error: a bar on a terminal, and sparse lines elsewhere. */
export class Progress {
  private stage?: { name: string; began: number; doneBefore: number };
  private gap = GAPS[0];
  private due = now() + (process.stderr.isTTY ? QUIET : this.gap);

  /** Report a stage's start too: the time left is judged by the work since its first report. */
  update(name: string, done: number, total: number): void {
    const time = now();
    if (this.stage?.name !== name || done === 0) this.stage = { name, began: time, doneBefore: done };
    if (time < this.due) return;
    const rate = (done - this.stage.doneBefore) / (time - this.stage.began);
    const left = rate > 0 && done < total ? `, ${formatSeconds(Math.ceil((total - done) / rate))} left` : '';
    const text = `${name} ${formatCount(done)}/${formatCount(total)}${left}`;
    const bar = '='.repeat(BAR_WIDTH * Math.min(done / Math.max(total, 1), 1));
    this.say(process.stderr.isTTY ? `[${bar.padEnd(BAR_WIDTH)}] ${text}` : text);
  }

  /** For work whose end is not known. */
  say(text: string): void {
    const time = now();
    if (time < this.due) return;
    if (process.stderr.isTTY) {
      showStatus(text);
      this.due = time + FRAME;
    } else {
      note(text);
      this.gap = Math.min(2 * this.gap, GAPS[1]);
      this.due = time + this.gap;
    }
  }

  /** Removes the bar. Call it in a `finally`, before printing results. */
  stop(): void {
    showStatus('');
  }
}

/** The terminal has one line of status, so one piece of work is shown at a time. */
let shown: { readonly progress: Progress; solves: number; inTime: boolean } | undefined;

/** They show nothing outside `showingSteps`. */
export const STEP_LISTENERS: Host = {
  onIteration(step, left) {
    if (!shown || shown.inTime) return;
    if (step === 1) shown.solves++;
    shown.progress.say(
      `linear solve ${shown.solves}, step ${step}: ${left.toExponential(0)} of the error left`,
    );
  },
  onTimeStep(what, done, total) {
    if (!shown) return;
    shown.inTime = true;
    shown.progress.update(what, done, total);
  },
};

/** Runs `work`, and shows its steps in time, or else those of its iterative solves, if it takes long. */
export function showingSteps<T>(work: () => T): T {
  const progress = new Progress();
  shown = { progress, solves: 0, inTime: false };
  try {
    return work();
  } finally {
    shown = undefined;
    progress.stop();
  }
}
