export const SHAPES = ['triangle', 'quad', 'tetrahedron', 'hex'];

export function chunks(values, size) {
  return Array.from({ length: values.length / size }, (_, i) =>
    Array.from(values.slice(i * size, (i + 1) * size)),
  );
}
