import { createHash } from "node:crypto";
import type { Instance } from "./instance.ts";
import { hasSkips } from "./skips.ts";

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

/** Identifies an instance by its times alone. */
export function contentHash(instance: Instance): string {
  return digest([
    instance.regular,
    instance.workers.map(({ times }) => times),
    ...(hasSkips(instance) ? [instance.skips] : []),
  ]);
}
