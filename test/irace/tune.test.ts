import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, start, Workspace } from "../support/cli.ts";

const user = new Workspace({
  // Only `skill` 3 sorts the jobs well, so there is one right answer.
  "knob.mjs": `import { createEvaluator, neh, shopsOf } from "fsisp";
export default (context) => {
  const [shop] = shopsOf(context);
  const schedule = neh(createEvaluator(shop, context.budget), context.budget).toSchedule();
  return context.parameters.skill === 3 ? schedule : { machine: schedule.machine, sequence: schedule.sequence.sort() };
};`,
  "knob.txt": 'skill "--skill " c (1, 2, 3)\n',
});
cpSync(join(ROOT, "docs/examples"), user.path, { recursive: true });

async function tune(folder, flags) {
  const { stdout } = await user.succeed(`irace --instances ta00?-x2-* --work 200 --training 12 ${flags} --out`, folder);
  const [, call] = /Rscript -e '(.*)'/.exec(stdout);
  const result = await start("Rscript", ["-e", call], { cwd: user.at(folder) });
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return /# Best configurations as commandlines.*\n\d+ +(.*)/.exec(result.stdout)[1].trim();
}

test.concurrent("irace finds the one good setting of a plug-in", async () => {
  expect(await tune("knob", "--plugin knob.mjs --parameters knob.txt --workers 0 --max-runs 48")).toBe("--skill 3");
}, 400_000);

test.concurrent("irace tunes a built-in strategy", async () => {
  expect(await tune("with space", "--solver P --max-runs 96")).toMatch(
    /^--d \d --alpha [\d.]+ --localSearch (true|false)$/,
  );
}, 400_000);
