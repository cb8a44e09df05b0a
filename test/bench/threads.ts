import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { mean, median } from "simple-statistics";
import { duration, team } from "../../harness/common/words.ts";
import { generateInstance, solve } from "../../harness/library.ts";
import { range } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { print, rounded } from "./measure.ts";

/** Under a work budget, any number of threads reaches the same makespan. The catalogue has no proof for these. */
const SEARCHES = [
  ["ta021-x2-i00", 2],
  ["ta043-x2-i00", 2],
  ["ta051-x2-i00", 2],
  ["ta052-x2-i00", 1],
  ["ta081", 0],
];
/** A few seconds each, in which the start of a thread still weighs. */
const SHORT_PROOFS = [
  ["ta013-x2-i00", 2],
  ["ta017-x2-i00", 2],
  ["ta017-x5-i00", 2],
  ["ta020-x5-i00", 2],
  ["ta029-x2-i00", 1],
];
/** All of the 20×20 shops with one worker and f = 2 whose proof takes between 20 and 100 million units. */
const LONG_PROOFS = [22, 24, 25, 26, 28].map((shop) => [`ta0${shop}-x2-i00`, 1]);
const TURNS = 3;

const inThisProcess = (name, options) => solve(generateInstance(name), options);

/** There, every thread starts cold. */
async function inNewProcess(name, { solver = "hybrid", budget, workers, concurrency }) {
  const limit = budget.work ? `--work ${budget.work}` : `--time-ms ${budget.timeMs}`;
  const words = `solve ${name} --json --solver ${solver} --workers ${workers} --concurrency ${concurrency} ${limit}`;
  const command = [packagePath("dist/harness/cli/main.js"), ...words.split(" ")];
  return JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
}

/** The median times of one thread, of two, and if processes are used, of a task when two of them do one each. */
async function timesOf(name, options, run) {
  const on = (concurrency) => run(name, { ...options, concurrency });
  const turns = [];
  for (const _ of range(TURNS)) {
    const ends = [await on(1), await on(2)];
    if (run === inNewProcess) {
      const pair = await Promise.all([on(1), on(1)]);
      ends.push({ ...pair[0], elapsedMs: mean(pair.map(({ elapsedMs }) => elapsedMs)) / 2 });
    }
    turns.push(ends);
  }
  const [[{ makespan, status }]] = turns;
  if (turns.flat().some((end) => end.makespan !== makespan || end.status !== status)) {
    throw new Error(`The threads differ on ${name}.`);
  }
  return { status, times: turns[0].map((_, side) => median(turns.map((turn) => turn[side].elapsedMs))) };
}

async function compared(title, cases, options, run = inThisProcess) {
  const rows = [];
  for (const [name, workers] of cases) {
    const { status, times } = await timesOf(name, { ...options, workers }, run);
    const [one, ...others] = times;
    const cells = [`${name}, ${team(workers)}`, status, duration(one), duration(others[0])];
    rows.push({ cells, ratios: others.map((time) => one / time) });
  }
  const medians = rows[0].ratios.map((_, side) => median(rows.map(({ ratios }) => ratios[side])));
  rows.push({ cells: ["median", "", "", ""], ratios: medians });
  print(
    title,
    ["", "status", "one thread", "two threads", ...["ratio", "of two separate processes"].slice(0, medians.length)],
    rows.map(({ cells, ratios }) => [...cells, ...ratios.map(rounded)]),
  );
}

export async function threads() {
  const searching = { budget: { work: 25e6 } };
  const proving = { solver: "bnb", budget: { timeMs: 600_000 } };
  await compared("hybrid, to the makespan of 25 million units", SEARCHES, searching);
  await compared("The same, each in a new process", SEARCHES, searching, inNewProcess);
  await compared("bnb, to a short proof", SHORT_PROOFS, proving);
  await compared("The same, each in a new process", SHORT_PROOFS, proving, inNewProcess);
  await compared("bnb, to a long proof", LONG_PROOFS, proving);
}
