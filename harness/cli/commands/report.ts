import { join } from "node:path";
import { reportOf } from "../../report/report.ts";
import { isFailed } from "../../store/record.ts";
import { readResults } from "../../store/results.ts";
import { parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default function report(args: string[]): number {
  const flags = parse(args, "report", "DIR", {
    out: { type: "string", describe: "The folder for the files (default: DIR/report)" },
  });
  const [folder] = flags.operands;
  const results = readResults(folder);
  publish(reportOf(results), flags.out ?? join(folder, "report"), "report");
  return results.runs.some(({ record }) => isFailed(record)) ? 1 : 0;
}
