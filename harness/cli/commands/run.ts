import { InputError } from "../../../instance-gen/input-error.ts";
import { count, listed } from "../../common/words.ts";
import { prepare } from "../../plan/prepare.ts";
import { parseShard } from "../../plan/shards.ts";
import { finishedKeys, readResults, recordsOf } from "../../store/results.ts";
import { execute } from "../execute.ts";
import { EXPERIMENT_FLAGS, experimentFrom } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";
import { warn } from "../progress.ts";

export default async function run(args: string[]): Promise<number> {
  const flags = parse(args, "run", "", {
    ...EXPERIMENT_FLAGS,
    ...CONCURRENCY_FLAG,
    shard: { type: "string", describe: "I/N: do only the I-th of N parts of equal cost, counting from 1" },
    rerun: { type: "string", array: true, describe: "Run these solvers again, though their runs are stored" },
    "skip-done": { type: "string", describe: "Leave out the runs that this other results folder holds" },
  });
  const retryFailed = flags["retry-failed"];
  const experiment = experimentFrom(flags);
  const unknown = flags.rerun?.find((name) => !experiment.solvers.some((solver) => solver.name === name));
  if (unknown !== undefined) {
    throw new InputError(
      `--rerun names "${unknown}", but the experiment has ${listed(experiment.solvers.map(({ name }) => name))}.`,
    );
  }
  const { results, status } = await execute(await prepare(experiment, warn), flags.out, {
    rerun: flags.rerun,
    concurrency: flags.concurrency,
    shard: flags.shard === undefined ? undefined : parseShard(flags.shard),
    doneElsewhere:
      flags["skip-done"] === undefined ? undefined : finishedKeys(readResults(flags["skip-done"]), retryFailed),
    memoryMb: flags["memory-mb"],
    retryFailed,
  });
  console.log(`${flags.out} holds ${count(recordsOf(results.runs).length)} of ${count(results.runs.length, "run")}.`);
  return status;
}
