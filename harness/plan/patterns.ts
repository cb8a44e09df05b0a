import picomatch from "picomatch";
import { BASE_NAMES } from "../../instance-gen/bases.ts";
import { BENCHMARK, isInstanceName, LARGER_NAMES, NAMES_2014 } from "../../instance-gen/benchmark.ts";

export function matcherFor(patterns: string | string[]): (name: string) => boolean {
  const isMatch = picomatch(patterns);
  return (name) => isMatch(name);
}

/** A pattern for a draw matches its larger teams too. */
export function drawMatcherFor(patterns: string | string[]): (name: string) => boolean {
  const matches = matcherFor(patterns);
  return (name) => matches(name) || matches(name.replace(/-w\d+$/, ""));
}

/** The paper's instances come first, so that `ta*` means its 360 and not the larger ones too. */
export function namesMatching(pattern: string): string[] {
  if (isInstanceName(pattern)) return [pattern];
  const matches = matcherFor(pattern);
  if (pattern.startsWith("het")) return NAMES_2014.filter(matches);
  const byTier = [[...BENCHMARK.keys()], LARGER_NAMES, BASE_NAMES].map((names) => names.filter(matches));
  return byTier.find((names) => names.length > 0) ?? [];
}
