import { printable } from "../../common/words.ts";
import { keepRecords } from "../../compare/records-report.ts";
import { OWN_RECORDS_FILE } from "../../experiment/store/own-records.ts";
import { parse } from "../parser.ts";

export default async function records(args: string[]): Promise<number> {
  const flags = parse(args, "records", "DIR...", {
    out: { type: "string", default: OWN_RECORDS_FILE, describe: "Your file of records, which is added to" },
  });
  console.log(printable(keepRecords(flags.operands, flags.out).join("\n")));
  return 0;
}
