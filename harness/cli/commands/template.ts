import { existsSync } from "node:fs";
import { InputError } from "../../../instance-gen/input-error.ts";
import { parse } from "../parser.ts";
import { writeSpreadsheet } from "../spreadsheet.ts";

const SHOP = [
  ["Job", "Worker", "Quantity", "Saw", "Drill", "Glue"],
  ["Shelf", null, 1, 12, 8, 15],
  ["Stool", null, 2, 9, 14, 7],
  ["Frame", null, 1, 5, 4, 12],
  ["Shelf", "Ana", null, "x", 11, 19],
  ["Stool", "Ana", null, "x", 22, 10],
  ["Frame", "Ana", null, "x", 7, 14],
];

const HELP = [
  "How to fill in the sheet Shop",
  "Replace the example. Give each machine a column, in the order of the line.",
  "Give each job one row with Worker left empty. It holds the regular times for one piece, and the quantity.",
  "Give each worker one more row for every job, with their own times. An x marks a machine that they cannot operate.",
  "Use one unit for all times. Enter a zero where a job skips a machine.",
  "Then run: fsisp solve FILE --timetable plan.xlsx",
];

export default async function template(args: string[]): Promise<number> {
  const [file] = parse(args, "template", "FILE", {}).operands;
  if (!/\.(xlsx|csv)$/i.test(file)) throw new InputError("the file's name must end in .xlsx or .csv.");
  if (existsSync(file)) throw new InputError(`${file} exists already. Choose another name.`);
  await writeSpreadsheet(file, { Shop: SHOP, Help: HELP.map((line) => [line]) });
  console.log(`Wrote ${file}. Fill it in, then run: fsisp solve ${file}`);
  return 0;
}
