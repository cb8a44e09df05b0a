import { existsSync } from "node:fs";
import { InputError } from "../../../instance-gen/input-error.ts";
import { templateSheets } from "../../planner/template.ts";
import { parse } from "../parser.ts";
import { writeSpreadsheet } from "../spreadsheet.ts";

export default async function template(args: string[]): Promise<number> {
  const [file] = parse(args, "template", "FILE", {}).operands;
  if (!/\.(xlsx|csv)$/i.test(file)) throw new InputError("the file's name must end in .xlsx or .csv.");
  if (existsSync(file)) throw new InputError(`${file} exists already. Choose another name.`);
  await writeSpreadsheet(file, templateSheets(/\.csv$/i.test(file)));
  console.log(`Wrote ${file}. Fill it in, then run: fsisp solve ${file}`);
  return 0;
}
