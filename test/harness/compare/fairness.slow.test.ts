import { beforeAll, expect, test } from "vitest";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { burn, plugin } from "../../support/plugins.ts";

const PLUGINS = {
  honest: plugin(),
  greedy: plugin({ after: "context.budget.spend(11e6 * 3);" }),
  "own-budget": plugin({ budget: "Budget.start({ work: 50_000 })" }),
  uncounted: plugin({ after: burn(40) }),
  crashes: plugin({ before: 'if (shop.machines === 20) throw new Error("too wide");', budget: "context.budget" }),
};
const user = new Workspace(Object.fromEntries(Object.entries(PLUGINS).map(([name, code]) => [`${name}.mjs`, code])));
const against = (name) => user.json(`compare out --against P --candidate ${name}`);

beforeAll(() =>
  user.fsisp(
    "run --instances ta01? ta02[0-7] --workers 0 --replications 1 --work 3000 --solvers P neh --out out --plugin",
    ...Object.keys(PLUGINS).map((name) => `${name}.mjs`),
  ),
);

test("an honest plug-in draws no alarm", async () => {
  expect(await against("honest")).toMatchObject({ fair: true, warnings: [] });
});

test.each([
  ["greedy", /greedy spent 12 times its work budget in 18 runs/],
  ["own-budget", /own-budget counted no work and took [\d.]+ times as long/],
  ["uncounted", /uncounted took [\d.]+ times as long for each unit of work/],
  ["crashes", /crashes failed in 7 of 18 runs/],
])("the verdict on the plug-in %s names the cause in every format", async (name, cause) => {
  const { fair, verdict } = await against(name);
  expect({ fair, verdict }).toEqual({ fair: false, verdict: expect.stringMatching(cause) });
  expect(verdict).not.toContain("is better");
  const { stdout } = await user.succeed(`compare out --against P --candidate ${name} --out ${name}`);
  const files = ["compare.md", "compare.html", "tests.tex", "tests.csv", "tests-by-size.csv", "arpd.csv"];
  for (const text of [stdout, ...files.map((file) => user.read(`${name}/${file}`))])
    expect(unwrapped(text)).toMatch(cause);
});

test("uncounted work points to a time budget", async () => {
  expect((await against("own-budget")).warnings.join()).toContain("--time-ms");
});

test("a failed run is a loss, even against a far weaker solver, and whoever had it", async () => {
  const { baselines } = await user.json("compare out --candidate crashes --against neh");
  expect(baselines[0].overall).toMatchObject({ bases: 18, wins: 11, losses: 7, candidateCost: { failed: 7 } });
  expect(await user.json("compare out --candidate P --against crashes")).toMatchObject({ fair: false });
});
