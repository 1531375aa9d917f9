// What an expression may use, by where it stands.
export const IN_CELL = { allowsNormal: false, allowsFields: true };
export const ON_BOUNDARY = { allowsNormal: true, allowsFields: true };
export const GIVEN = { allowsNormal: false, allowsFields: false };

export function shapeOf(components: number): number[] {
  return components === 1 ? [] : [components];
}
