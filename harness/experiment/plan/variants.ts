// Plans, records and catalogues are keyed by the variant.

import { z } from "zod";
import { InputError } from "../../../instance-gen/input-error.ts";
import { hasRegularTimes, type Instance, type sizeOf } from "../../../instance-gen/instance.ts";
import { LIMITS } from "../../../instance-gen/limits.ts";
import type { Variant } from "../../../solvers/model/problem.ts";

export const STAFFING_CHOICES = ["shared", "separate", "any"] as const;
export type StaffingChoice = (typeof STAFFING_CHOICES)[number];

/** A variant as a user asks for it. */
export interface VariantChoice {
  workers: number | "all";
  staffing?: StaffingChoice;
  nonPermutation?: boolean;
}

/** A variant in a stored file. */
export const VARIANT_FIELDS = {
  workers: z.int().min(0).max(LIMITS.workers),
  staffingRule: z.enum(["separate", "any"]).optional(),
  nonPermutation: z.boolean().optional(),
};

/** The variant alone, out of anything that has one. Stored keys rest on the order of its fields. */
export function variantOf({ workers, staffingRule, nonPermutation }: Variant): Variant {
  return { workers, ...(staffingRule && { staffingRule }), ...(nonPermutation && { nonPermutation }) };
}

/** Up to two workers share a machine by default, unless the line has no regular operators for the others. */
export function variantFor(instance: Instance, choice: VariantChoice): Variant {
  const workers = choice.workers === "all" ? instance.workers.length : choice.workers;
  if (!Number.isInteger(workers) || workers < 0) {
    throw new InputError(`the number of workers is a whole number from 0, or "all", not ${JSON.stringify(workers)}.`);
  }
  const isTeam = choice.workers === "all" || workers > 2 || !hasRegularTimes(instance);
  const { staffing = isTeam ? "any" : "shared", nonPermutation } = choice;
  if (!STAFFING_CHOICES.includes(staffing))
    throw new InputError(`the staffing is shared, separate or any, not "${staffing}".`);
  if (staffing === "shared" && workers > 2) {
    throw new InputError(`at most two workers share a machine, not ${workers}.`, "Pass --staffing separate or any.");
  }
  return variantOf({
    workers,
    staffingRule: staffing === "shared" || workers === 0 ? undefined : staffing,
    nonPermutation,
  });
}

/** The problem that the values of 2014 were published for. */
export function variantOf2014({ machines }: ReturnType<typeof sizeOf>): Variant {
  return { workers: machines, staffingRule: "separate", nonPermutation: true };
}

export function variantKey({ workers, staffingRule, nonPermutation }: Variant): string {
  return `${workers} worker${workers === 1 ? "" : "s"}${staffingRule ? `, ${staffingRule}` : ""}${nonPermutation ? ", non-permutation" : ""}`;
}

/** Its place in tables: the paper's problems, the same with passing, and then the teams. */
export function variantPlace({ workers, staffingRule, nonPermutation }: Variant): number {
  if (!staffingRule) return workers + (nonPermutation ? 3 : 0);
  return 6 + 4 * workers + (nonPermutation ? 2 : 0) + Number(staffingRule === "any");
}

/** Each once, in the order of the tables. */
export function variantsIn(problems: Variant[]): Variant[] {
  const byKey = new Map(problems.map((problem) => [variantKey(problem), problem]));
  return [...byKey.values()].sort((a, b) => variantPlace(a) - variantPlace(b)).map(variantOf);
}
