/** Squares of numbers between these neither overflow nor vanish. */
const SMALLEST = 1e-70;
export const LARGEST = 1e70;

export function isModerate(value: number): boolean {
  const size = Math.abs(value);
  return size === 0 || (size > SMALLEST && size < LARGEST);
}
