import { parseArgs } from "node:util";
import { currentSystem } from "../../harness/experiment/store/manifest.ts";
import { ablation } from "./ablation.ts";
import { alarms } from "./alarms.ts";
import { cpSat } from "./cp-sat.ts";
import { comparison, folder, largest, preset, startUp } from "./harness.ts";
import { growth, kernel, tree } from "./kernel.ts";
import { native } from "./native.ts";
import { optima } from "./optima.ts";
import { page } from "./page.ts";
import { passing, quality, teams } from "./quality.ts";
import { reading } from "./reading.ts";
import { release } from "./release.ts";
import { threads } from "./threads.ts";
import { tolerance } from "./tolerance.ts";
import { weekAblation } from "./week-ablation.ts";
import { largeWeek, weeks } from "./weeks.ts";

const QUICK = { kernel, growth, native, tree, "start-up": startUp };
const PARTS = {
  ...QUICK,
  ablation,
  optima,
  quality,
  passing,
  teams,
  "cp-sat": cpSat,
  page,
  preset,
  folder,
  comparison,
  largest,
  reading,
  threads,
  alarms,
  tolerance,
  weeks,
  "large-week": largeWeek,
  "week-ablation": weekAblation,
  release,
};

const { values, positionals } = parseArgs({
  options: { native: { type: "string" }, cases: { type: "string" }, release: { type: "string" } },
  allowPositionals: true,
});
const parts = positionals.length > 0 ? positionals : Object.keys(QUICK);
const unknown = parts.find((part) => !(part in PARTS));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);

const { node, cpu, cores } = currentSystem(1);
console.log(`${cpu}, ${cores} cores, Node ${node}`);
for (const part of parts) await PARTS[part](values);
