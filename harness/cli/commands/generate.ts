import { join } from "node:path";
import { DEFAULT_SEED } from "../../../instance-gen/draw-workers.ts";
import { LIMITS } from "../../../instance-gen/limits.ts";
import { instanceJson } from "../../../instance-gen/readers/json.ts";
import { warn } from "../../common/messages.ts";
import { writeOutput } from "../../common/outputs.ts";
import { count } from "../../common/words.ts";
import { loadInstances } from "../../experiment/plan/instances.ts";
import { SOURCE_FLAGS, sourceFrom } from "../instance-flags.ts";
import { countFlag, parse } from "../parser.ts";

function percentCode(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
}

export default async function generate(args: string[]): Promise<number> {
  const flags = parse(args, "generate", "", {
    out: { type: "string", demandOption: true, describe: "The folder for the files" },
    instances: { type: "string", array: true, default: ["*"], describe: "Names, patterns, or files to convert" },
    workers: countFlag("workers", "How many workers to draw (default 2)", LIMITS.workers, 2),
    ...SOURCE_FLAGS,
  } as const);
  const instances = await loadInstances(
    { seed: DEFAULT_SEED, instances: [...flags.instances], teamSize: flags.workers, ...sourceFrom(flags) },
    warn,
  );
  // A name from a file must not lead out of the folder.
  for (const [name, instance] of instances) {
    const file = `${name.replace(process.platform === "win32" ? /[%/\\:*?"<>|]/g : /[%/\\:]/g, percentCode)}.json`;
    writeOutput(join(flags.out, file), instanceJson(instance), warn);
  }
  console.log(`Wrote ${count(instances.size, "instance")} to ${flags.out}.`);
  return 0;
}
