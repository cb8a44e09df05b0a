import { createHash } from "node:crypto";
import type { Instance, Worker } from "./instance.ts";
import { hasSkips } from "./skips.ts";

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

/**
 * What each field adds to the hash. A new field does not compile without an entry. One that changes the problem must add
 * nothing while it is absent, since stored keys rest on these hashes.
 */
type Description<Whole, Fields> = { [Field in keyof Required<Fields>]: (whole: Whole) => unknown[] };

const ONLY_A_NAME = (): unknown[] => [];

const OF_WORKERS: Description<Worker[], Worker> = {
  times: (workers) => [workers.map(({ times }) => times)],
  name: ONLY_A_NAME,
};

const OF_INSTANCE: Description<Instance, Instance> = {
  regular: ({ regular }) => [regular],
  workers: ({ workers }) => Object.values(OF_WORKERS).flatMap((contentOf) => contentOf(workers)),
  skips: (instance) => (hasSkips(instance) ? [instance.skips] : []),
  name: ONLY_A_NAME,
  jobNames: ONLY_A_NAME,
  machineNames: ONLY_A_NAME,
};

/** Identifies the problem that an instance poses, whatever its names. */
export function contentHash(instance: Instance): string {
  return digest(Object.values(OF_INSTANCE).flatMap((contentOf) => contentOf(instance)));
}
