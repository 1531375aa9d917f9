import { Graph } from '@cggl/expr';
import { Evaluator, replayTape, type Tape } from '@cggl/expr/internal';

/** A tape whose only leaves are `count` parameters, as a function. */
export function functionOf(tape: Tape, count: number): (parameters: Float64Array) => number[] {
  const graph = new Graph();
  const inputs = Array.from({ length: count }, () => graph.input());
  const evaluator = new Evaluator(graph, replayTape(tape, graph, inputs));
  return (parameters) => {
    for (let k = 0; k < count; k++) evaluator.values[inputs[k]] = parameters[k];
    return evaluator.run();
  };
}
