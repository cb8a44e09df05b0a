import { expect, test } from "vitest";
import { solve } from "../../../harness/library.ts";
import { nameIn2014, published2014 } from "../../../instance-gen/published-2014.ts";
import { publishedCarlier, smallTeams } from "../../support/shared.ts";

test.each(smallTeams())(
  "$instance.name, $staffing, ends at its optimum or is refused",
  async ({ instance, optimum, ...options }) => {
    const solving = solve(instance, { ...options, workers: "all", budget: { work: 2e6 } });
    if (optimum === null) return void (await expect(solving).rejects.toThrow("has no staffing"));
    const { makespan, status } = await solving;
    expect(makespan).toBe(optimum);
    if (!options.nonPermutation) expect(status).toBe("optimal");
  },
);

test.each(publishedCarlier())(
  "$instance.name is recognised, and its value of 2014 is reached",
  async ({ instance }) => {
    expect(nameIn2014({ ...instance, name: "renamed", regular: [] })).toBe(`het-${instance.name}`);
    const published = published2014(`het-${instance.name}`);
    let makespan = Infinity;
    // Most need a fraction of a second. In a few, the best staffing is good only where jobs pass, and a run may miss it.
    for (const [attempt, work] of [3e5, ...Array(8).fill(3e6), 3e7].entries()) {
      const options = { workers: "all", staffing: "separate", nonPermutation: true, seed: `attempt ${attempt}` };
      if (makespan > published) ({ makespan } = await solve(instance, { ...options, budget: { work } }));
    }
    expect(makespan).toBeLessThanOrEqual(published);
  },
);
