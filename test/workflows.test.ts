import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.ts";

const read = (file) => readFileSync(join(ROOT, file), "utf8");

test("the GitHub workflow runs every version of Node that the package promises, and all of .ci/run", () => {
  const workflow = read(".github/workflows/test.yml");
  const promised = JSON.parse(read("package.json")).engines.node.match(/(?<=[\^=])\d+/g);
  expect(/node: \[(.*)\]/.exec(workflow)[1].split(", ")).toEqual(promised);
  expect(workflow).toContain("run: bash .ci/run");
});
