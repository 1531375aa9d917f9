import { type Moment, nodalLayout, type Problem } from '@cggl/fem';
import { analysisOf } from '@cggl/fem/internal';
import type { Frame } from '../protocol.ts';

/** What the frames of one answer may take, and how many there are all the same. */
const [BYTES, FEWEST, MOST] = [24 * 2 ** 20, 4, 200];

/** Keeps evenly spaced states of the latest trajectory. */
export class Frames {
  kept: Frame[] = [];
  private readonly steps: number;
  private readonly stride: number;

  constructor(problem: Problem) {
    const room = Math.floor(BYTES / (4 * nodalLayout(problem).size));
    this.steps = analysisOf(problem).steps(problem);
    this.stride = Math.ceil(this.steps / Math.max(FEWEST, Math.min(MOST, room)));
  }

  readonly onTime = ({ step, time, values }: Moment): void => {
    if (step === 0) this.kept = [];
    if (step % this.stride === 0 && step < this.steps)
      this.kept.push({ time, values: new Float32Array(values()) });
  };
}
