const began = performance.now();

/** One line on standard error, after the seconds since the start. */
export function progress(text: string): void {
  console.error(`${((performance.now() - began) / 1000).toFixed(0).padStart(4)} s  ${text}`);
}
