/** Hears of each step of an iterative solve, with the share of the error that seems to be left. */
export type StepListener = (step: number, left: number) => void;

let listener: StepListener | undefined;

/** Sets this thread's one listener. */
export function watchSteps(given: StepListener | undefined): void {
  listener = given;
}

export const reportStep: StepListener = (step, left) => listener?.(step, left);

/** Hears of each step in time, forwards for a state or backwards for an adjoint. */
export type TimeListener = (what: 'time step' | 'adjoint step', done: number, total: number) => void;

let timeListener: TimeListener | undefined;

export function watchTime(given: TimeListener | undefined): void {
  timeListener = given;
}

export const reportTime: TimeListener = (what, done, total) => timeListener?.(what, done, total);
