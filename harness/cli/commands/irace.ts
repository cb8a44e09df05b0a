import { InputError } from "../../../instance-gen/input-error.ts";
import { warn } from "../../common/messages.ts";
import { prepare } from "../../experiment/plan/prepare.ts";
import { requireStartable } from "../../experiment/run/engines.ts";
import { writeScenario } from "../../experiment/tuning/scenario.ts";
import { EXPERIMENT_FLAGS, experimentFrom } from "../experiment-flags.ts";
import { countFlag, parse } from "../parser.ts";

const {
  preset,
  replications,
  rerun,
  "retry-failed": retry,
  "memory-mb": memory,
  "same-seeds": seeds,
  ...FLAGS
} = EXPERIMENT_FLAGS;

export default async function irace(args: string[]): Promise<number> {
  const flags = parse(args, "irace", "", {
    ...FLAGS,
    out: { ...FLAGS.out, describe: "The folder for the scenario" },
    solvers: {
      ...FLAGS.solvers,
      alias: "solver",
      describe: "The solver to tune, unless --plugin or --external gives it",
    },
    instances: {
      ...FLAGS.instances,
      describe: "Benchmark instances whose sizes and factors the training instances take",
    },
    parameters: { type: "string", describe: "The parameters to tune, in irace's format" },
    training: { ...countFlag("training", "How many training instances", 10_000), default: 100 },
    "max-runs": { ...countFlag("max-runs", "irace's budget of runs", 10 ** 8), default: 1000 },
  });
  const own = flags.plugin || flags.external;
  const experiment = experimentFrom({ ...flags, solvers: flags.solvers ?? (own && []) });
  if (experiment.solvers.length !== 1)
    throw new InputError("name one solver to tune, with --solver, --plugin or --external.");
  await requireStartable(await prepare(experiment, () => {}));
  writeScenario(flags.out, {
    experiment,
    parametersFile: flags.parameters,
    trainingCount: flags.training,
    maxRuns: flags["max-runs"],
    warn,
  });
  console.log(
    `Wrote the scenario to ${flags.out}. In that folder, run: Rscript -e 'irace::irace.cmdline("--scenario=scenario.txt")'`,
  );
  return 0;
}
