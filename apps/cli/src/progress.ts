import { SingleBar } from 'cli-progress';
import { formatCount, formatSeconds } from './format.ts';
import { note } from './terminal.ts';

/** Work shorter than this shows nothing, in seconds. */
const QUIET = 0.5;
/** Off a terminal, the gap between lines doubles from the first to the second, in seconds. */
const GAPS = [2, 60];

const now = (): number => performance.now() / 1000;

/** Progress on standard error: a bar on a terminal, and sparse lines elsewhere. */
export class Progress {
  private bar?: SingleBar;
  private stage?: { name: string; began: number; doneBefore: number };
  private gap = GAPS[0];
  private due = now() + (process.stderr.isTTY ? QUIET : this.gap);

  /** Report a stage's start too: the time left is judged by the work since its first report. */
  update(name: string, done: number, total: number): void {
    const time = now();
    if (this.stage?.name !== name) this.stage = { name, began: time, doneBefore: done };
    if (time < this.due) return;
    const rate = (done - this.stage.doneBefore) / (time - this.stage.began);
    const left = rate > 0 && done < total ? `, ${formatSeconds(Math.ceil((total - done) / rate))} left` : '';
    const text = `${name} ${formatCount(done)}/${formatCount(total)}${left}`;
    if (process.stderr.isTTY) {
      this.draw(done / Math.max(total, 1), text);
      return;
    }
    note(text);
    this.gap = Math.min(2 * this.gap, GAPS[1]);
    this.due = time + this.gap;
  }

  /** Removes the bar. Call it in a `finally`, before printing results. */
  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private draw(fraction: number, text: string): void {
    if (this.bar) {
      this.bar.update(fraction, { text });
      return;
    }
    // The terminal's modes stay as they are, since a killed process could not restore them.
    this.bar = new SingleBar({
      format: '[{bar}] {text}',
      barsize: 24,
      clearOnComplete: true,
      linewrap: true,
      gracefulExit: false,
    });
    this.bar.start(1, fraction, { text });
  }
}
