import {
  discretize,
  formsOf,
  fullPlan,
  hierarchyFor,
  Operator,
  Space,
  uniformTiers,
} from '@cggl/fem/internal';
import { GroupedMatrix, Multigrid, Workspace } from '@cggl/linalg/internal';
import { defineProblem } from '@cggl/problems';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { bytes, count, percent, ratio, seconds, section } from '../measure/markdown.ts';

const REPEATS = 7;
/** Far more than any cache holds. */
const STREAMED = 2 ** 26;

interface Timing {
  readonly name: string;
  readonly unknowns: number;
  readonly seconds: number;
  /** What one run must read, if each number is fetched once. */
  readonly bytes: number;
}

function fastest(work: () => void): number {
  const times = Array.from({ length: REPEATS }, () => {
    const began = performance.now();
    work();
    return (performance.now() - began) / 1000;
  });
  return Math.min(...times);
}

/** Bytes a second, for one thread that reads two streams. */
function bandwidth(): number {
  const workspace = new Workspace(8 * STREAMED);
  workspace.f64.fill(1);
  return (8 * STREAMED) / fastest(() => workspace.loops.dot(STREAMED / 2, 0, STREAMED / 2));
}

function timingsOf(name: string, cells: number, components: number): Timing[] {
  const discretization = discretize(
    defineProblem({
      mesh: { box: { from: [0, 0, 0], to: [1, 1, 1], cells: [cells, cells, cells], shape: 'tetrahedron' } },
      fields: { u: { degree: 2, components } },
      equations: { u: { flux: components > 1 ? '-2 * sym(grad(u)) - div(u) * I' : '-grad(u)' } },
      boundary: { left: { u: { value: components > 1 ? [0, 0, 0] : 0 } } },
    }),
  );
  const space = new Space(discretization, discretization.everyPatchAt(1));
  const operator = new Operator(space, { ...fullPlan(discretization), iterates: true });
  const { pattern } = operator.assembler;
  const matrix = new GroupedMatrix(pattern, 2);
  const rest = uniformTiers(0, new Float64Array(discretization.reference.size));
  operator.assembleInto(formsOf(discretization).jacobian, [rest], new Float64Array(0), matrix.values);
  const multigrid = new Multigrid(hierarchyFor(space, operator.assembler));
  multigrid.prepare({ start: pattern.rowStart, columns: pattern.columns, weights: matrix.values }, true);
  const [x, y] = [matrix.vector(0).fill(1), matrix.vector(1)];
  const unknowns = pattern.size;
  return [
    {
      name: `${name}: product`,
      unknowns,
      seconds: fastest(() => matrix.multiplyInto(x, false, y)),
      bytes: matrix.bytes + 16 * unknowns,
    },
    // A cycle goes down and up again.
    {
      name: `${name}: cycle`,
      unknowns,
      seconds: fastest(() => multigrid.applyInto([x], {}, [y])),
      bytes: 2 * multigrid.bytes,
    },
  ];
}

export function run({ cells }: { readonly cells: number }): void {
  const most = bandwidth();
  const timings = [...timingsOf('heat', cells, 1), ...timingsOf('elasticity', Math.ceil(0.6 * cells), 3)];
  const note = `${describeMachine(thisMachine())} One thread reads ${ratio(most / 1e9)} GB a second. Quadratic tetrahedra; the least of ${REPEATS} runs.`;
  console.log(
    section("The iterative solver's kernels", note, timings, [
      ['kernel', ({ name }) => name],
      ['unknowns', ({ unknowns }) => count(unknowns)],
      ['time', (timing) => seconds(timing.seconds)],
      ['reads', (timing) => bytes(timing.bytes)],
      ['of the bandwidth', (timing) => percent(timing.bytes / timing.seconds / most)],
    ]),
  );
}
