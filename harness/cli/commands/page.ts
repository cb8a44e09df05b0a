import { readFileSync } from "node:fs";
import { InputError } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { warn } from "../../common/messages.ts";
import { writeOutput } from "../../common/outputs.ts";
import { parse } from "../parser.ts";

export default function page(args: string[]): number {
  const { out } = parse(args, "page", "", { out: { type: "string", default: "planner.html", describe: "The file" } });
  if (!/\.html?$/i.test(out))
    throw new InputError("the file's name must end in .html, so that a double click opens it.");
  writeOutput(out, readFileSync(packagePath("dist/planner.html")), warn);
  console.log(`Wrote ${out}. Open it with a double click, or send it on. It needs no network.`);
  return 0;
}
