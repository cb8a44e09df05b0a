// Plans, records and catalogues are keyed by the variant.

import type { Variant } from "../../solvers/model/problem.ts";

/** The variant alone, out of anything that has one. */
export function variantOf({ workers, nonPermutation }: Variant): Variant {
  return nonPermutation ? { workers, nonPermutation } : { workers };
}

/** Each at the index that is its key. */
export const VARIANTS: Variant[] = [false, true].flatMap((nonPermutation) =>
  ([0, 1, 2] as const).map((workers) => variantOf({ workers, nonPermutation })),
);

export function variantKey({ workers, nonPermutation }: Variant): number {
  return workers + (nonPermutation ? 3 : 0);
}
