import { cpSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, start, Workspace } from "../../../support/cli.ts";

const user = new Workspace({
  // Only `skill` 3 sorts the jobs well, so there is one right answer.
  "knob.mjs": `import { createEvaluator, neh, shopsOf } from "fsisp";
export default (context) => {
  if (context.parameters.cooling >= 1) throw new Error("it would never cool");
  const [shop] = shopsOf(context);
  const schedule = neh(createEvaluator(shop, context.budget), context.budget).toSchedule();
  return context.parameters.skill === 3 ? schedule : { machine: schedule.machine, sequence: schedule.sequence.sort() };
};`,
  "knob.txt": 'skill "--skill " c (1, 2, 3)\ncooling "--cooling " r (0.9999, 0.99999)\n',
});
cpSync(join(ROOT, "docs/examples"), user.path, { recursive: true });

/** Debian has irace 3, and conda-forge irace 4. */
describe.each([
  [3, "Rscript"],
  [4, process.env.IRACE_4_RSCRIPT ?? join(homedir(), ".cache/fsisp/irace-4/bin/Rscript")],
])("irace %i", (version, rscript) => {
  async function tune(name, flags) {
    const folder = `${name} ${version}`;
    const { stdout } = await user.succeed(
      `irace --instances ta00?-x2-* --work 200 --training 12 ${flags} --out`,
      folder,
    );
    const [, call] = /Rscript -e '(.*)'/.exec(stdout);
    const result = await start(rscript, ["-e", call], { cwd: user.at(folder) });
    expect(result.status, result.stdout + result.stderr).toBe(0);
    expect(result.stdout).toContain(`# Version: ${version}.`);
    return /# Best configurations as commandlines.*\n\d+ +(.*)/.exec(result.stdout)[1].trim();
  }

  test.concurrent("finds the one good setting of a plug-in, and keeps to a narrow range", async () => {
    expect(await tune("knob", "--plugin knob.mjs --parameters knob.txt --workers 0 --max-runs 108")).toMatch(
      /^--skill 3 --cooling 0\.9999\d*$/,
    );
  }, 400_000);

  test.concurrent("tunes a built-in strategy", async () => {
    expect(await tune("built in", "--solver P --max-runs 96")).toMatch(
      /^--d \d --alpha [\d.]+ --localSearch (true|false)$/,
    );
  }, 400_000);
});
