import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = dirname(createRequire(import.meta.url).resolve("#package"));

/** A file of this package, whether we run from the sources, from `dist/` or from an installation. */
export function packagePath(relativePath: string): string {
  return join(root, relativePath);
}

export function packageJson<T>(relativePath: string): T {
  return JSON.parse(readFileSync(packagePath(relativePath), "utf8"));
}
