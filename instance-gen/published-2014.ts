import { digest } from "./digest.ts";
import { type Instance, sizeOf } from "./instance.ts";
import { packageJson } from "./package-files.ts";

type Published = Record<string, { workersHash: string; bestKnown: number }>;

let published: Published | undefined;

function instances(): Published {
  published ??= packageJson<{ instances: Published }>("data/teams-2014.json").instances;
  return published;
}

/** The name of the 2014 instance with exactly these workers, whatever the file that held them was called. */
export function nameIn2014(instance: Instance): string | undefined {
  if (instance.workers.length !== sizeOf(instance).machines) return undefined;
  const hash = digest(instance.workers.map(({ times }) => times));
  return Object.keys(instances()).find((name) => instances()[name].workersHash === hash);
}

/** With each worker at a machine of their own, and jobs that may pass. */
export function published2014(name: string): number | undefined {
  return instances()[name]?.bestKnown;
}
