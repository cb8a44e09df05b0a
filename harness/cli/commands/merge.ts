import { warn } from "../../common/messages.ts";
import { mergeFolders } from "../../experiment/store/merge.ts";
import { isFailed } from "../../experiment/store/record.ts";
import { completenessSentence } from "../../statistics/provenance-section.ts";
import { parse } from "../parser.ts";

export default async function merge(args: string[]): Promise<number> {
  const flags = parse(args, "merge", "DIR...", {
    out: { type: "string", demandOption: true, describe: "The joined folder" },
  } as const);
  const results = await mergeFolders(flags.operands, flags.out, warn);
  console.log(`Merged into ${flags.out}. ${completenessSentence(results.runs)}`);
  return results.runs.some(({ record }) => isFailed(record)) ? 1 : 0;
}
