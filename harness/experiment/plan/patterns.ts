import picomatch from "picomatch";
import { BASE_NAMES } from "../../../instance-gen/bases.ts";
import { BENCHMARK, isInstanceName, LARGER_NAMES, NAMES_2014 } from "../../../instance-gen/benchmark.ts";

export function matcherFor(patterns: string | string[]): (name: string) => boolean {
  const isMatch = picomatch(patterns);
  return (name) => isMatch(name);
}

/** A pattern for a draw matches its larger teams too. */
export function drawMatcherFor(patterns: string | string[]): (name: string) => boolean {
  const matches = matcherFor(patterns);
  return (name) => matches(name) || matches(name.replace(/-w\d+$/, ""));
}

/**
 * A pattern stands for all the instances with workers that it matches, or else for the published shops. But where a `*`
 * stands for Taillard's whole number, as in `*` and `ta*-x2-*`, it means the paper's ta001 to ta060.
 */
export function namesMatching(pattern: string): string[] {
  if (isInstanceName(pattern)) return [pattern];
  const matches = matcherFor(pattern);
  if (pattern.startsWith("het")) return NAMES_2014.filter(matches);
  const larger = LARGER_NAMES.filter((name) => matches(name) && !matches(name.replace(/\d+/, "")));
  const drawn = [...[...BENCHMARK.keys()].filter(matches), ...larger];
  return drawn.length > 0 ? drawn : BASE_NAMES.filter(matches);
}
