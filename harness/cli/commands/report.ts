import { join } from "node:path";
import { readBestKnown } from "../../analysis/best-known.ts";
import { reportOf } from "../../report/report.ts";
import { isFailed } from "../../store/record.ts";
import { readVerified } from "../../store/verified.ts";
import { BEST_KNOWN_FLAG, parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default function report(args: string[]): number {
  const flags = parse(args, "report", "DIR", {
    out: { type: "string", describe: "The folder for the files (default: DIR/report)" },
    ...BEST_KNOWN_FLAG,
  });
  const [folder] = flags.operands;
  const results = readVerified(folder);
  const bestKnown = readBestKnown(flags["best-known"], results);
  publish(reportOf(results, { bestKnown }), "report", flags.out ?? join(folder, "report"));
  return results.runs.some(({ record }) => isFailed(record)) ? 1 : 0;
}
