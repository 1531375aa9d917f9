export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Interpolates between the sorted values; NaN if there are none. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low === high ? (low ?? Number.NaN) : low + (place % 1) * (high - low);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export const largest = (values: readonly number[]): number => quantile(values, 1);

/** The share of `items` that pass `test`; NaN if there are none. */
export const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;
