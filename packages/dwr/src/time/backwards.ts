import type { March, Pause } from '@cggl/fem/internal';

/** The memory for one level of checkpoints, and the fewest that it holds whatever they take. */
const [BYTES, FEWEST] = [32 * 2 ** 20, 8];

/** Gives the steps of a march in reverse, from evenly spaced checkpoints, between which it marches again. */
export class Checkpoints {
  private readonly size: number;
  private readonly from?: Pause;
  private readonly last: number;
  private readonly stride: number;
  private readonly kept: Pause[] = [];

  /** For the steps after `from` up to `last`, with `size` values in a state. */
  constructor(size: number, last: number, from?: Pause) {
    this.size = size;
    this.from = from;
    this.last = last;
    const count = last - (from?.index ?? -1);
    const states = Math.floor(BYTES / (8 * size));
    // Neighbours share their states, but a lone checkpoint holds up to three.
    this.stride = count <= states ? 1 : Math.ceil(count / Math.max(FEWEST, Math.floor(states / 3)));
  }

  offer(pause: Pause): void {
    if ((this.last - pause.index) % this.stride === 0) this.kept.push(pause);
  }

  *backwards(resume: (from?: Pause) => March): Generator<Pause> {
    const { kept } = this;
    for (let pause = kept.pop(); pause; pause = kept.pop()) {
      yield pause;
      const from = kept.at(-1) ?? this.from;
      const between = new Checkpoints(this.size, pause.index - 1, from);
      const march = resume(from);
      for (let index = (from?.index ?? -1) + 1; index < pause.index; index++) {
        march.advance();
        between.offer(march.pause);
      }
      yield* between.backwards(resume);
    }
  }
}
