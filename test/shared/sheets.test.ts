import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.ts";
import { CASES } from "../support/shared.ts";

const user = new Workspace();
const [, ...cases] = parse(readFileSync(join(CASES, "sheets/expected.csv")));

test.each(cases)("%s with %s workers gives %s, or names the cause", async (file, workers, makespan, cause) => {
  const { status, stdout, stderr } = await user.fsisp(`solve --json --workers ${workers}`, join(CASES, "sheets", file));
  if (status === 0) expect(String(JSON.parse(stdout).makespan)).toBe(makespan);
  else expect([status, cause !== "" && stderr.includes(cause)]).toEqual([2, true]);
});
