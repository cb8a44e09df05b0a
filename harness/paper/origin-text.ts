import type { RunsOfKind } from "./evidence.ts";

export function originName({ solver, storedIn }: RunsOfKind): string {
  return storedIn ? `the stored runs of ${solver} in ${storedIn}` : `this folder's runs of ${solver}`;
}
