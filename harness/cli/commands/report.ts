import { join } from "node:path";
import { isFailed } from "../../experiment/store/record.ts";
import { readVerified } from "../../experiment/store/verified.ts";
import { reportOf } from "../../paper/report.ts";
import { readOwnLists } from "../../statistics/best-known.ts";
import { OWN_LISTS_FLAGS, parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default async function report(args: string[]): Promise<number> {
  const flags = parse(args, "report", "DIR", {
    out: { type: "string", describe: "The folder for the files (default: DIR/report)" },
    ...OWN_LISTS_FLAGS,
  });
  const [folder] = flags.operands;
  const results = await readVerified(folder);
  const ownLists = readOwnLists(flags, results);
  publish(reportOf(results, { ownLists }), flags.out ?? join(folder, "report"));
  return results.runs.some(({ record }) => isFailed(record)) ? 1 : 0;
}
