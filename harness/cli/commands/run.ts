import { count } from "../../common/words.ts";
import { parseShard } from "../../experiment/plan/shards.ts";
import { execute } from "../../experiment/run/execute.ts";
import { finishedKeys, readResults, recordsOf } from "../../experiment/store/results.ts";
import { EXPERIMENT_FLAGS, preparedFrom } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";

export default async function run(args: string[]): Promise<number> {
  const flags = parse(args, "run", "", {
    ...EXPERIMENT_FLAGS,
    ...CONCURRENCY_FLAG,
    shard: { type: "string", describe: "I/N: do only the I-th of N parts of equal cost, counting from 1" },
    "skip-done": { type: "string", describe: "Leave out the runs that this other results folder holds" },
  });
  const retryFailed = flags["retry-failed"];
  const { results, status } = await execute(await preparedFrom(flags, true), flags.out, {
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
