import { describe, expect, test } from "vitest";
import { baseNamed } from "../../instance-gen/bases.ts";
import { BENCHMARK, generateInstance } from "../../instance-gen/benchmark.ts";
import { contentHash, digest } from "../../instance-gen/digest.ts";
import { drawWorkers } from "../../instance-gen/draw-workers.ts";
import { operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import { Workspace } from "../support/cli.ts";

const all = [...BENCHMARK].map(([name, factors]) => ({ ...factors, instance: generateInstance(name) }));
const barred = ({ times }) => range(times[0].length).filter((machine) => times[0][machine] === null);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe("the benchmark", () => {
  test("has 68 bases in six variants each", () => {
    expect(all).toHaveLength(408);
    expect(new Set(all.map(({ base }) => base)).size).toBe(68);
  });

  test("never changes, since stored results and bounds depend on it", () => {
    expect(digest(all.map(({ instance }) => contentHash(instance)))).toMatchInlineSnapshot(`"b1b110c2cf5922ea"`);
  });

  test("starts ta001 as Taillard published it", () => {
    expect(
      baseNamed("ta001")
        .regular.slice(0, 4)
        .map(([first]) => first),
    ).toEqual([54, 83, 15, 71]);
  });

  test("draws whole times evenly from p to f·p", () => {
    const shares = all.flatMap(({ instance, variation }) =>
      instance.workers[0].times.flatMap((row, job) =>
        row.flatMap((time, machine) => {
          const regular = instance.regular[job][machine];
          if (time === null || regular === 0) return [];
          return Number.isInteger(time) ? (time - regular) / ((variation - 1) * regular) : Number.NaN;
        }),
      ),
    );
    expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
    expect(shares).toContain(0);
    expect(shares).toContain(1);
    expect(mean(shares)).toBeCloseTo(0.5, 2);
  });

  test("bars the stated share of machines, and leaves the two workers one in common", () => {
    for (const level of [0, 10, 20]) {
      const instances = all.filter(({ incompatibility }) => incompatibility === level).map(({ instance }) => instance);
      const shares = instances.flatMap(({ workers, regular }) =>
        workers.map((one) => barred(one).length / regular[0].length),
      );
      expect(Math.abs(100 * mean(shares) - level)).toBeLessThan(2);
      expect(instances.every((instance) => operableMachines(instance, 2).length > 0)).toBe(true);
    }
  });

  test("gives the variants of a base the same random numbers", () => {
    const [none, some, more] = ["00", "10", "20"].map((level) => generateInstance(`ta021-x5-i${level}`).workers[0]);
    expect(barred(more)).toEqual(expect.arrayContaining(barred(some)));
    expect(none.times.map((row) => row.map((time, machine) => (barred(more).includes(machine) ? null : time)))).toEqual(
      more.times,
    );
    // With one u, the extra time for f = 5 is four times that for f = 2, up to rounding.
    const { regular, workers } = generateInstance("ta021-x2-i00");
    const offsets = regular.flatMap((row, job) =>
      row.map((time, machine) => none.times[job][machine] - time - 4 * (workers[0].times[job][machine] - time)),
    );
    expect(Math.max(...offsets.map(Math.abs))).toBeLessThanOrEqual(4);
  });

  test("draws other workers from another master seed", () => {
    const [ours, other] = [undefined, "other"].map((seed) => generateInstance("car1-x2-i00", seed));
    expect(other.regular).toEqual(ours.regular);
    expect(other.workers).not.toEqual(ours.workers);
  });
});

describe("drawing for other shops", () => {
  test("takes the larger Taillard instances by name, with any factors", () => {
    const instance = generateInstance("ta111-x3-i15");
    expect(sizeOf(instance)).toEqual({ jobs: 500, machines: 20 });
    expect(barred(instance.workers[0])).toHaveLength(3);
  });

  test("keeps a machine in common at any incompatibility", () => {
    for (const seed of range(50)) {
      const shop = { name: "shop", regular: [[1, 2, 3]], workers: [] };
      const drawn = drawWorkers(shop, { variation: 2, incompatibility: 90, seed: String(seed) });
      expect(operableMachines(drawn, 2)).not.toHaveLength(0);
    }
  });
});

test("generate writes each instance as the runner sees it", async () => {
  const user = new Workspace();
  expect((await user.succeed("generate --out instances")).stdout).toContain("408 instances");
  for (const { instance } of all) {
    expect(user.read(`instances/${instance.name}.json`)).toBe(`${JSON.stringify({ formatVersion: 2, ...instance })}\n`);
  }
});
