import { expect, test } from "vitest";
import { experimentFrom } from "../../../harness/cli/experiment-flags.ts";
import { parse } from "../../../harness/cli/parser.ts";
import { Workspace } from "../../support/cli.ts";

const FLAGS = { strict: { type: "boolean" }, timetable: { type: "string" }, work: {} };
const read = (...args) => parse(args, "check", "", FLAGS);

test.each([
  ["--strict", true],
  ["--strict=1", true],
  ["--strict=TRUE", true],
  ["--strict=yes", true],
  ["--strict=0", false],
  ["--strict=false", false],
  ["--no-strict", false],
])("%s is %s", (arg, value) => {
  expect(read(arg).strict).toBe(value);
});

test.each([
  ["--strict=perhaps", /is not clear/],
  ["--strict=", /is not clear/],
  ["--no-strict=0", /is not clear/],
  ["--no-timetable", /there is no --no-timetable/],
  ["--no-work", /there is no --no-work/],
])("%s is refused", (arg, cause) => {
  expect(() => read(arg)).toThrow(cause);
});

test("unless it is asked for, no PL runs without its longer budget, and no shop without workers six times", () => {
  const names = (flags) => experimentFrom(flags).solvers.map(({ name }) => name);
  expect(names({ work: 5 })).toEqual(["S", "P", "PD", "P-fast", "hybrid"]);
  expect(names({ work: 5, solvers: ["PL"] })).toEqual(["PL"]);
  expect(experimentFrom({ workers: [0] }).instances).not.toContain("*");
});

test("the help of run ends with the flags for sheets", async () => {
  const { stdout } = await new Workspace().succeed("run --help");
  const flags = stdout.match(/(?<=^ +(-h, )?)--[\w-]+/gm);
  const firstOfSheets = flags.indexOf("--format");
  expect(flags.slice(0, firstOfSheets)).toEqual(expect.arrayContaining(["--out", "--plugin", "--seed", "--shard"]));
  expect(flags.at(-1)).toBe("--ignore-sheets");
});
