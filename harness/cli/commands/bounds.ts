import { BENCHMARK_2014, generateInstance } from "../../../instance-gen/benchmark.ts";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { BNB_SHARES } from "../../../solvers/race/hybrid.ts";
import { refuseWhileProofsQueued, submitProofs } from "../../catalogue/cluster.ts";
import { improveCatalogue } from "../../catalogue/improve.ts";
import { schedulesIn } from "../../catalogue/offers.ts";
import { searchShard, shardFiles, shardFolder } from "../../catalogue/shards.ts";
import { note, warn } from "../../common/messages.ts";
import { team } from "../../common/words.ts";
import { namesMatching } from "../../experiment/plan/patterns.ts";
import { MAX_SHARDS, parseShard } from "../../experiment/plan/shards.ts";
import { KEEPS_ONE_ORDER } from "../../experiment/plan/solvers.ts";
import type { Entry } from "../../experiment/store/catalogue.ts";
import { catalogueFile } from "../../experiment/store/catalogue.ts";
import {
  BUDGET_FLAGS,
  CONCURRENCY_FLAG,
  countFlag,
  limitFrom,
  PASSING_FLAG,
  parse,
  passedOn,
  SBATCH_FLAGS,
  SBATCH_OPTIONS,
} from "../parser.ts";

function drawnInstancesMatching(pattern: string): string[] {
  const names = namesMatching(pattern).filter((name) => name.includes("-"));
  if (names.length === 0) throw new InputError(`"${pattern}" matches no instance with workers, such as ta021-x2-i00.`);
  return names;
}

function noteChange(
  { instance, workers, lowerBound, makespan, proved, confirmedBy }: Entry,
  before: Entry | undefined,
): void {
  if (before?.lowerBound === lowerBound && before.makespan === makespan && before.confirmedBy === confirmedBy) return;
  note(
    `${instance}, ${team(workers)}: ${proved ? `${makespan}, ${confirmedBy ? "confirmed" : "proved"}` : `between ${lowerBound} and ${makespan}`}`,
  );
}

export default async function bounds(args: string[]): Promise<number> {
  const flags = parse(args, "bounds", "", {
    file: { type: "string", describe: "The catalogue (default: the package's own)" },
    instances: { type: "string", array: true, default: ["*"], describe: "Names or patterns" },
    workers: { type: "number", array: true, choices: [1, 2], describe: "By default both" },
    solver: {
      choices: ["bnb", "hybrid", "cp-sat"],
      describe: "bnb (the default) for proofs, hybrid for better schedules, cp-sat for both and to confirm proofs",
    },
    ...PASSING_FLAG,
    from: {
      type: "string",
      array: true,
      describe: "Results folders, or files of records, whose better schedules are taken in",
    },
    ...BUDGET_FLAGS,
    concurrency: { ...CONCURRENCY_FLAG.concurrency, describe: "Threads" },
    shard: {
      type: "string",
      conflicts: ["merge", "slurm", "from"],
      describe: "I/N: search only this part of the trees",
    },
    merge: {
      type: "boolean",
      conflicts: ["slurm", "from"],
      describe: "Take in the shards' results, and search nothing",
    },
    slurm: { ...countFlag("slurm", "Submit this many shards as a job array", MAX_SHARDS), conflicts: "from" },
    ...SBATCH_FLAGS,
  } as const);
  const names = [...new Set(flags.instances.flatMap(drawnInstancesMatching))];
  // Those of 2014 have one problem: all workers, each alone, and jobs that may pass.
  const staffingRule = names.some((name) => BENCHMARK_2014.has(name)) ? "separate" : undefined;
  if (staffingRule && (flags.workers || !names.every((name) => BENCHMARK_2014.has(name)))) {
    throw new InputError(
      "the instances of 2014 have a catalogue of their own, with all workers. Name only those, without --workers.",
    );
  }
  const nonPermutation = staffingRule ? true : flags["non-permutation"];
  if (nonPermutation && flags.solver === "bnb") throw new InputError(`bnb ${KEEPS_ONE_ORDER}.`);
  const sharded = flags.shard !== undefined || flags.slurm !== undefined;
  if (sharded && (nonPermutation || (flags.solver ?? "bnb") !== "bnb")) {
    throw new InputError("shards split the trees of bnb, so they take neither --non-permutation nor another --solver.");
  }
  const sbatchOptions = passedOn(flags, SBATCH_OPTIONS);
  if (sbatchOptions.length > 0 && !flags.slurm) {
    throw new InputError(`${sbatchOptions[0]} is for sbatch, and needs --slurm. A budget is --time-ms or --work.`);
  }
  const selection = {
    file: flags.file ?? catalogueFile({ staffingRule, nonPermutation }),
    instances: names.map((name) => generateInstance(name)),
    workers: [...new Set(flags.workers ?? [1, 2])] as (1 | 2)[],
  };
  if (flags.file === undefined && /[/\\]node_modules[/\\]/.test(selection.file)) {
    throw new InputError(
      "fsisp is installed as a package here, and the next installation would undo any change to its catalogue. " +
        "Keep your better schedules with fsisp records DIR, or build a catalogue of your own with --file.",
    );
  }
  const limit = limitFrom(flags) ?? { timeMs: 1000 };
  if (flags.shard !== undefined) {
    const open = await searchShard(selection, parseShard(flags.shard), limit, flags.concurrency);
    console.log(`Shard ${flags.shard} has ${open} tree(s) left open. bounds --merge takes its results in.`);
    return 0;
  }
  if (flags.merge && shardFiles(selection.file).length === 0) {
    throw new InputError(`there is no shard's result in ${shardFolder(selection.file)}.`);
  }
  // Merging now would outdate the shards that are still to come.
  if (flags.slurm) refuseWhileProofsQueued(selection.file);
  const entries = await improveCatalogue({
    ...selection,
    solver: flags.solver ?? (nonPermutation ? "hybrid" : "bnb"),
    nonPermutation,
    staffingRule,
    shares: flags.solver === "hybrid" || staffingRule ? { bound: 0 } : BNB_SHARES,
    limit: flags.merge || flags.slurm ? undefined : limit,
    schedules: (flags.from ?? []).flatMap(schedulesIn),
    concurrency: flags.concurrency,
    onEntry: noteChange,
    warn,
  });
  if (flags.slurm) {
    const options = { shards: flags.slurm, cpus: flags.cpus, sbatchOptions, warn };
    console.log(submitProofs(selection, flags.instances, limit, options));
    return 0;
  }
  const setOf = ({ instance, workers }: Entry): string =>
    `${instance.startsWith("car") ? "Carlier" : "Taillard"}, ${team(workers)}`;
  for (const [set, members] of groupBy(entries, setOf)) {
    const [proved, confirmed] = [members.filter((one) => one.proved), members.filter((one) => one.confirmedBy)];
    const ofSecond = confirmed.length > 0 ? `, ${confirmed.length} confirmed by a second engine` : "";
    console.log(`${set}: ${proved.length} of ${members.length} proved${ofSecond}`);
  }
  return 0;
}
