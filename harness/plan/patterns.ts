import picomatch from "picomatch";
import { BASE_NAMES } from "../../instance-gen/bases.ts";
import { BENCHMARK, isInstanceName, LARGER_NAMES } from "../../instance-gen/benchmark.ts";

export function matcherFor(patterns: string | string[]): (name: string) => boolean {
  const isMatch = picomatch(patterns);
  return (name) => isMatch(name);
}

/** The paper's instances come first, so that `ta*` means its 360 and not the larger ones too. */
export function namesMatching(pattern: string): string[] {
  if (isInstanceName(pattern)) return [pattern];
  const matches = matcherFor(pattern);
  const byTier = [[...BENCHMARK.keys()], LARGER_NAMES, BASE_NAMES].map((names) => names.filter(matches));
  return byTier.find((names) => names.length > 0) ?? [];
}
