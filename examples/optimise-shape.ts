// Finds the length of a hole, 20 mm wide, that makes the peak stress least in a plate pulled twice as hard one way.
// In an endless plate it is the ellipse with axes as the loads, 2 to 1, whose stress is 150 MPa all round.
// After `pnpm build`, run it with `pnpm tsx examples/optimise-shape.ts`.
import { predict, train } from '@cggl/adapt';
import { formatInterval } from '@cggl/core';
import { hole } from '@cggl/problems';

const model = await train(hole({ refine: 2 }), { samples: 8, quadrature: false });

interface Design {
  readonly a: number;
  readonly peak: number;
  readonly slope: number;
}

function tried(a: number): Design {
  const {
    outputs,
    errorBars,
    gradient = {},
  } = predict(model, { a, b: 10, across: 50 }, { tol: 1e-3, gradient: true });
  const { value, bar } = formatInterval(outputs.peak, errorBars.peak, 5);
  console.log(`a = ${a.toFixed(2)} mm: peak ${value} ± ${bar} MPa`);
  return { a, peak: outputs.peak, slope: gradient.peak.a };
}

// The peak jumps from the hole's side to its end, so the least lies at a kink. Tangents from both sides meet near it.
let [short, long] = [tried(10), tried(24)];
export let best: Design = long;
for (let step = 0; step < 10; step++) {
  const a =
    (long.peak - short.peak + short.slope * short.a - long.slope * long.a) / (short.slope - long.slope);
  best = tried(a);
  // No design lies under the tangents.
  if (best.peak < 1.002 * (short.peak + short.slope * (a - short.a))) break;
  if (best.slope < 0) short = best;
  else long = best;
}
