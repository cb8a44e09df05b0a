import { existsSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { dirname, join } from "node:path";
import { z } from "zod";
import { InputError } from "../../../instance-gen/input-error.ts";
import { packageJson, packagePath } from "../../../instance-gen/package-files.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../../instance-gen/validate.ts";
import { isThere, writeJson } from "../../common/files.ts";
import type { Experiment } from "../plan/experiment.ts";
import { experimentSchema, parseExperiment, rebased, storableIn } from "../plan/experiment.ts";
import { planSchema } from "../plan/plan.ts";
import { migratedManifest } from "./migrations.ts";

/** Of the whole folder. docs/formats.md says what each version adds. */
const RESULTS_FORMAT = 4;

const systemSchema = z.object({
  fsisp: z.string(),
  commit: z.string().nullable(),
  /** By solver, the commit of the user's repository that held its code. */
  solverCommits: z.record(z.string(), z.string()).optional(),
  node: z.string(),
  kernel: z.string(),
  platform: z.string(),
  cpu: z.string(),
  cores: z.int(),
  memoryGb: z.number(),
  concurrency: z.int(),
});

const manifestSchema = z.object({
  /** The last one that was run into the folder. */
  experiment: experimentSchema,
  /** Those before it, the oldest first. They tell where the rest of the plan came from. */
  earlierExperiments: z.array(experimentSchema).default([]),
  /** Every set-up that added runs. */
  systems: z.array(systemSchema),
  /** The runs that the folder should hold, from all experiments that were run into it. */
  plan: planSchema,
});

export type System = z.infer<typeof systemSchema>;
export type Manifest = z.infer<typeof manifestSchema>;
type Experiments = Pick<Manifest, "experiment" | "earlierExperiments">;

/** The build notes it, since an installed copy has no repository of its own. */
function currentCommit(): string | null {
  return existsSync(packagePath("dist/commit.json")) ? packageJson<string | null>("dist/commit.json") : null;
}

export function currentSystem(concurrency: number): System {
  return {
    fsisp: packageJson<{ version: string }>("package.json").version,
    commit: currentCommit(),
    node: process.version,
    kernel: "wasm-simd",
    platform: `${process.platform} ${process.arch}`,
    cpu: cpus()[0]?.model.trim() ?? "unknown processor",
    cores: availableParallelism(),
    memoryGb: Math.round(totalmem() / 2 ** 30),
    concurrency,
  };
}

export function distinctSystems(systems: System[]): System[] {
  return [...new Map(systems.map((system) => [JSON.stringify(systemSchema.parse(system)), system])).values()];
}

export function experimentsOf({ earlierExperiments, experiment }: Experiments): Experiment[] {
  return [...earlierExperiments, experiment];
}

/** Each experiment stands once, where it was run last. */
export function withExperiment(before: Experiments, experiment: Experiment): Experiments {
  const text = (one: Experiment): string => JSON.stringify(parseExperiment(rebased(one, ".")));
  return { experiment, earlierExperiments: experimentsOf(before).filter((one) => text(one) !== text(experiment)) };
}

export function hasManifest(folder: string): boolean {
  return isThere(join(folder, "manifest.json"));
}

export function readManifest(folder: string): Manifest {
  if (!hasManifest(folder)) throw new InputError(`${folder} is not a results folder: it has no manifest.json.`);
  return readManifestFile(join(folder, "manifest.json"));
}

export function readManifestFile(file: string): Manifest {
  return readJson(file, (data) => {
    requireKnownFormat(data, RESULTS_FORMAT);
    const manifest = validated(manifestSchema, migratedManifest(data));
    const { solvers, instances } = manifest.plan;
    const unknown = solvers.flatMap(({ replications }) => Object.keys(replications)).find((name) => !instances[name]);
    if (unknown) throw new InputError(`the plan has runs on ${unknown}, but does not describe that instance.`);
    const here = (experiment: Experiment): Experiment => rebased(experiment, dirname(file));
    return {
      ...manifest,
      experiment: here(manifest.experiment),
      earlierExperiments: manifest.earlierExperiments.map(here),
    };
  });
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const { experiment, earlierExperiments, systems, plan } = manifest;
  writeJson(join(folder, "manifest.json"), {
    formatVersion: RESULTS_FORMAT,
    experiment: storableIn(folder, experiment),
    ...(earlierExperiments.length > 0 && {
      earlierExperiments: earlierExperiments.map((one) => storableIn(folder, one)),
    }),
    systems,
    plan,
  });
}
