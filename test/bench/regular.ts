import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { signed } from "../../harness/common/words.ts";
import { generateInstance, solve } from "../../harness/library.ts";
import { baseNamed } from "../../instance-gen/bases.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import { print } from "./measure.ts";

export async function regular() {
  const rows = [];
  for (const first of [51, 81, 101, 111]) {
    const excesses = [];
    let size;
    for (const name of range(10).map((index) => `ta${String(first + index).padStart(3, "0")}`)) {
      const instance = generateInstance(name);
      size = sizeOf(instance);
      const { makespan } = await solve(instance, { budget: { timeMs: size.jobs * size.machines } });
      excesses.push(percentAbove(makespan, baseNamed(name).bestKnown));
    }
    rows.push([`${size.jobs}×${size.machines}`, mean(excesses)]);
  }
  const all = [...rows, ["all", mean(rows.map(([, excess]) => excess))]];
  print(
    "hybrid at n·m ms without workers",
    ["", "above the best known (%)"],
    all.map(([name, excess]) => [name, signed(excess, 3)]),
  );
}
