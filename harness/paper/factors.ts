// What the workers cost at each level of a factor of their draw.

import { mean } from "simple-statistics";
import { drawNamed } from "../../instance-gen/draw-workers.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { percentAbove } from "../common/percent.ts";
import { variantKey, variantsIn } from "../experiment/plan/variants.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { solvedOf } from "../experiment/store/results.ts";
import { type Estimate, estimateOf } from "../statistics/inference.ts";
import type { Samples } from "../statistics/samples.ts";

export const FACTORS = ["variation", "incompatibility"] as const;
export type Factor = (typeof FACTORS)[number];

export interface FactorCurve {
  variant: Variant;
  solver: string;
  /** The shops that it has solved at every level. */
  shops: number;
  /** Rd at each level, with its interval over the shops. */
  levels: Map<number, Estimate>;
}

/** Rd against the published makespan, or else the best of the folder's runs on the same shop without workers. */
function rdIn(samples: Samples, records: SolvedRecord[]): (record: SolvedRecord) => number | undefined {
  const withoutWorkers = groupBy(
    records.filter(({ workers }) => workers === 0),
    ({ instance }) => samples.info(instance).base,
  );
  const best = new Map(
    [...withoutWorkers].map(([base, own]) => [
      base,
      own.reduce((least, { makespan }) => Math.min(least, makespan), Infinity),
    ]),
  );
  return ({ instance, makespan }) => {
    const { reference, base } = samples.info(instance);
    const against = reference ?? best.get(base);
    return against === undefined ? undefined : percentAbove(makespan, against);
  };
}

/** All levels are compared on the same shops, and at the same levels of the other factor. */
export function factorCurves(samples: Samples, factor: Factor): FactorCurve[] {
  const records = solvedOf(samples.results.runs);
  const rdOf = rdIn(samples, records);
  const other = factor === "variation" ? "incompatibility" : "variation";
  const observations = records.flatMap((record) => {
    const [draw, rd] = [drawNamed(record.instance), rdOf(record)];
    if (!draw || rd === undefined || record.workers === 0) return [];
    return { record, rd, level: draw[factor], shop: draw.shop, block: `${draw.shop}\n${draw[other]}` };
  });
  const byCurve = groupBy(observations, ({ record }) => `${variantKey(record)}\n${record.solver}`);
  return variantsIn(records).flatMap((variant) =>
    [...samples.solvers.keys()].flatMap((solver) => {
      const own = byCurve.get(`${variantKey(variant)}\n${solver}`) ?? [];
      const levels = [...new Set(own.map(({ level }) => level))].sort((a, b) => a - b);
      const complete = [...groupBy(own, ({ block }) => block).values()].filter(
        (block) => new Set(block.map(({ level }) => level)).size === levels.length,
      );
      const shops = [...groupBy(complete, ([{ shop }]) => shop).values()];
      if (levels.length < 2 || shops.length === 0) return [];
      const estimateAt = (level: number): Estimate =>
        estimateOf(
          shops.map((blocks) =>
            mean(blocks.map((block) => mean(block.flatMap((one) => (one.level === level ? one.rd : []))))),
          ),
        );
      return {
        variant,
        solver,
        shops: shops.length,
        levels: new Map(levels.map((level) => [level, estimateAt(level)])),
      };
    }),
  );
}
