import { completenessSentence } from "../../report/provenance.ts";
import { mergeFolders } from "../../store/merge.ts";
import { isFailed } from "../../store/record.ts";
import { parse } from "../parser.ts";
import { warn } from "../progress.ts";

export default async function merge(args: string[]): Promise<number> {
  const flags = parse(args, "merge", "DIR...", {
    out: { type: "string", demandOption: true, describe: "The joined folder" },
  } as const);
  const results = await mergeFolders(flags.operands, flags.out, warn);
  console.log(`Merged into ${flags.out}. ${completenessSentence(results.runs)}`);
  return results.runs.some(({ record }) => isFailed(record)) ? 1 : 0;
}
