/** Hears of each step of an iterative solve, with the share of the error that seems to be left. */
export type StepListener = (step: number, left: number) => void;

let listener: StepListener | undefined;

/** Sets this thread's one listener. */
export function watchSteps(given: StepListener | undefined): void {
  listener = given;
}

export const reportStep: StepListener = (step, left) => listener?.(step, left);
