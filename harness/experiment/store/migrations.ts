// Older formats become the newest here, as they are read. Nothing else knows them, and only the newest is written.
// Instances and experiments need no step, since their later versions only add fields. What is malformed passes through
// unchanged, for the schema to name.

import { vrfBestKnown } from "../../../instance-gen/bases.ts";

type Data = Record<string, unknown>;

/** The variants that the bare counts of results folders 1 and 2 stand for. */
const COUNTED = [false, true].flatMap((passing) =>
  [0, 1, 2].map((workers) => ({ workers, ...(passing && { nonPermutation: true }) })),
);
const UNRECORDED = "unrecorded";

function withEach(list: unknown, change: (item: Data) => Data): unknown {
  return Array.isArray(list) ? list.map((item) => change(Object(item))) : list;
}

function isBefore(version: number, data: unknown): data is Data {
  return typeof data === "object" && data !== null && Number((data as Data).formatVersion ?? 1) < version;
}

function withVariants(counts: unknown): unknown {
  const isBare = Array.isArray(counts) && [3, COUNTED.length].includes(counts.length) && counts.every(Number.isInteger);
  return isBare ? counts.flatMap((runs, index) => (runs === 0 ? [] : { ...COUNTED[index], runs })) : counts;
}

/** Before version 4, a VRF shop had no reference. */
function withVrfReference([name, info]: [string, Data]): [string, unknown] {
  const reference = info?.reference === null && vrfBestKnown(name, info as { jobs: number; machines: number });
  return [name, reference ? { ...info, reference } : info];
}

export function migratedManifest(data: unknown): unknown {
  if (!isBefore(4, data) || !data.plan) return data;
  const plan: Data = Object(data.plan);
  const solvers = withEach(plan.solvers, (solver) => {
    const byInstance = Object.entries(Object(solver.replications));
    return {
      ...solver,
      replications: Object.fromEntries(byInstance.map(([name, counts]) => [name, withVariants(counts)])),
    };
  });
  const instances =
    plan.instances && Object.fromEntries(Object.entries<Data>(Object(plan.instances)).map(withVrfReference));
  return { ...data, plan: { ...plan, solvers, instances } };
}

/** Version 1 names no engines. */
export function migratedCatalogue(data: unknown): unknown {
  if (!isBefore(2, data)) return data;
  return {
    ...data,
    entries: withEach(data.entries, (entry) => ({ scheduleBy: UNRECORDED, boundBy: [UNRECORDED], ...entry })),
  };
}
