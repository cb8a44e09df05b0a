export function percentAbove(value: number, reference: number): number {
  // Only a shop whose times are all zero has a reference of zero.
  return reference === 0 ? 0 : (100 * (value - reference)) / reference;
}
