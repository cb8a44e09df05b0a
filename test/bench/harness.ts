import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sum } from "simple-statistics";
import { writeLines } from "../../harness/common/files.ts";
import { count, duration } from "../../harness/common/words.ts";
import { plannedRuns, problemOf } from "../../harness/experiment/plan/plan.ts";
import { writeManifest } from "../../harness/experiment/store/manifest.ts";
import { readResults, recordsOf, storedFolder } from "../../harness/experiment/store/results.ts";
import { drawWorkers } from "../../instance-gen/draw-workers.ts";
import { range } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { Random } from "../../solvers/model/random.ts";
import { print, rounded, sideBySide } from "./measure.ts";

const MAIN = packagePath("dist/harness/cli/main.js");
const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

function node(...args) {
  const startedAt = performance.now();
  // Settings such as NODE_EXTRA_CA_CERTS slow down an empty process, which would flatter the ratio.
  const env = { PATH: process.env.PATH };
  const { status, output } = spawnSync(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${output[2]}`);
  return { wallMs: performance.now() - startedAt, usage: output[3] };
}

export function fsisp(line, ...words) {
  const { wallMs, usage } = node("--import", REPORT_USAGE, MAIN, ...line.split(" "), ...words);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { wallMs, cpuMs: (userCPUTime + systemCPUTime) / 1000, memory: `${Math.round(maxRSS / 1024)} MB` };
}

export function inNewFolder(use) {
  const path = mkdtempSync(join(tmpdir(), "fsisp-bench-"));
  try {
    return use(path);
  } finally {
    rmSync(path, { recursive: true, force: true });
  }
}

/** The harness's time is all processor time of the process, on any thread, that no solver's clock has counted. */
function filled(line) {
  return inNewFolder((path) => {
    const usage = fsisp(`${line} --out`, path);
    const records = recordsOf(readResults(path).runs);
    return { ...usage, runs: records.length, harnessMs: usage.cpuMs - sum(records.map(({ elapsedMs }) => elapsedMs)) };
  });
}

export function startUp() {
  const [help, empty] = sideBySide([() => node(MAIN, "--help").wallMs, () => node("-e", "0").wallMs], 21);
  const { harnessMs, runs } = filled("run --preset default --work 1 --replications 1 --concurrency 1");
  print(
    "Start-up and cost per run",
    ["", "ms", "ratio"],
    [
      ["empty Node process", rounded(empty), ""],
      ["fsisp --help", rounded(help), rounded(help / empty)],
      [`the harness per run, of ${count(runs)} with next to no budget`, rounded(harnessMs / runs), ""],
    ],
  );
}

export function preset() {
  const [one, two] = [1, 2].map((threads) => filled(`run --preset default --concurrency ${threads}`));
  const report = inNewFolder((path) => fsisp("report --out", path, storedFolder("baseline")));
  const cells = ({ wallMs, cpuMs, memory }) => [duration(wallMs), duration(cpuMs), memory];
  const withReport = (one.harnessMs + report.cpuMs) / (one.cpuMs + report.cpuMs);
  print(
    "The default preset",
    ["", "clock", "processor", "memory", "throughput", "harness (%)"],
    [
      ["one thread", ...cells(one), rounded(1), rounded((100 * one.harnessMs) / one.cpuMs)],
      ["two threads", ...cells(two), rounded(one.wallMs / two.wallMs), ""],
      ["its report", ...cells(report), "", `${rounded(100 * withReport)} in all`],
    ],
    ["The harness's share needs a spare core: without one, the solvers' clocks run on while the harness works."],
  );
}

export function folder() {
  const [small, large] = [5, 50].map((replications) =>
    inNewFolder((path) => {
      const run = () => fsisp(`run --preset default --work 1 --replications ${replications} --out`, path);
      run();
      return { runs: readResults(path).runs.length, resumed: run(), reported: fsisp("report", path) };
    }),
  );
  const rows = ["resumed", "reported"].map((step) => [
    step,
    ...[small, large].map((size) => `${duration(size[step].wallMs)}, ${size[step].memory}`),
    rounded(large[step].wallMs / small[step].wallMs),
  ]);
  print("A full results folder", ["", count(small.runs, "run"), count(large.runs, "run"), "ratio"], rows);
}

/** The stored default preset, with each replication repeated under the keys of further ones, so that traces are real. */
function repeatedBaseline(path, times) {
  const { runs, ...manifest } = readResults(storedFolder("baseline"));
  const slotOf = (run, replication) => `${problemOf(run)}/${run.solver}/${replication}`;
  const stored = new Map(runs.map((run) => [slotOf(run, run.replication), run.record]));
  for (const { replications } of manifest.plan.solvers) {
    for (const variant of Object.values(replications).flat()) variant.runs *= times;
  }
  const records = plannedRuns(manifest.plan).map((run) => ({
    ...stored.get(slotOf(run, 1 + ((run.replication - 1) % 5))),
    ...run,
  }));
  writeManifest(path, manifest);
  writeLines(
    join(path, "runs.jsonl"),
    records.map((record) => JSON.stringify(record)),
  );
  return records.length;
}

export function comparison() {
  const [small, large] = [1, 10].map((times) =>
    inNewFolder((path) => ({ runs: repeatedBaseline(path, times), ...fsisp("compare --candidate hybrid", path) })),
  );
  const cells = [small, large].map(({ wallMs, memory }) => `${duration(wallMs)}, ${memory}`);
  print(
    "A comparison",
    ["", count(small.runs, "run"), count(large.runs, "run"), "ratio"],
    [["compare", ...cells, rounded(large.wallMs / small.wallMs)]],
  );
}

export function largest() {
  const random = new Random(1);
  const regular = range(5000).map(() => range(200).map(() => 1 + random.below(99)));
  const instance = drawWorkers({ name: "largest", regular, workers: [] }, { variation: 2, incompatibility: 0 });
  const [reading, answer] = inNewFolder((path) => {
    const file = join(path, "shop.json");
    writeFileSync(file, JSON.stringify(instance));
    return [fsisp("solve --json --work 0.001", file), fsisp("solve --time-ms 2000", file)];
  });
  print(
    "5000×200 with two workers",
    ["", "time", "memory", "against three budgets and the first line"],
    [
      ["reading, one schedule and its check", duration(reading.wallMs), reading.memory, ""],
      [
        "the text answer for --time-ms 2000",
        duration(answer.wallMs),
        answer.memory,
        rounded(answer.wallMs / (6000 + reading.wallMs)),
      ],
    ],
  );
}
