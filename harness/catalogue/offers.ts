// The schedules that results folders and files of records offer for an instance.

import { statSync } from "node:fs";
import { contentHash } from "../../instance-gen/digest.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { checkSolution } from "../checker.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { variantKey, variantOf } from "../experiment/plan/variants.ts";
import { type OwnRecord, readOwnRecords } from "../experiment/store/own-records.ts";
import { readResults, solvedOf } from "../experiment/store/results.ts";
import { type Offer, offerOf } from "./credit.ts";

/** A solver's version, with the name that the user gave it where the version does not tell. */
export function engineOf(name: string, version: string): string {
  const [kind, code] = version.split(/@(.*)/);
  return code.includes("@") ? code : ["plugin", "external"].includes(kind) ? `${name}@${code}` : version;
}

/** `source` is a results folder, or a file of records. */
export function schedulesIn(source: string): OwnRecord[] {
  if (statSync(source, { throwIfNoEntry: false })?.isFile()) return readOwnRecords(source);
  const { plan, runs } = readResults(source);
  return solvedOf(runs).map((record) => {
    const { version } = plan.solvers.find(({ name }) => name === record.solver) as PlannedSolver;
    const { instance } = record;
    return {
      instance,
      hash: plan.instances[instance].hash,
      ...variantOf(record),
      ...offerOf(record, engineOf(record.solver, version)),
    } as OwnRecord;
  });
}

/** The same for all levels of incompatibility, which differ only in the machines that the workers can operate. */
export function withoutIncompatibility(name: string): string {
  return name.replace(/-i[\d.]+(?=$|-w\d+$)/, "");
}

/** Finds the shortest schedule that holds for a problem, whichever level of incompatibility it was made for. */
export function bestOffers(schedules: OwnRecord[]): (instance: Instance, variant: Variant) => Offer | undefined {
  const byHash = groupBy(schedules, (one) => `${one.hash}/${variantKey(one)}`);
  const byName = groupBy(schedules, (one) => `${withoutIncompatibility(one.instance)}/${variantKey(one)}`);
  return (instance, variant) => {
    const best = [
      ...(byHash.get(`${contentHash(instance)}/${variantKey(variant)}`) ?? []),
      ...(byName.get(`${withoutIncompatibility(instance.name)}/${variantKey(variant)}`) ?? []),
    ]
      .sort((a, b) => a.makespan - b.makespan)
      .find((one) => checkSolution(instance, variant.workers, one, variant).valid);
    return best && offerOf(best, best.scheduleBy);
  };
}
