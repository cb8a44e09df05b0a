import { join } from "node:path";
import { expect, test } from "vitest";
import { toLatex } from "../../harness/render/latex.ts";
import { ROOT, start, Workspace } from "../support/cli.ts";

const user = new Workspace();
const names = ["\\undefined{", "a_b^c~#$%&}", "[x]", "*", "Größe ÐÞ 工人 😀", "<|>"];
const table = {
  id: "names",
  title: names.join(" "),
  columns: [{ label: names[0], group: names[1], text: true }],
  rows: names.map((name) => ({ cells: [name] })),
  notes: names,
};

test.each([
  ["the report", join(ROOT, "reports/report.tex")],
  ["a table of awkward names", user.write("names.tex", toLatex([table]))],
])("pdflatex compiles %s within the margins", async (_, file) => {
  const { status, stdout } = await start("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], {
    cwd: user.path,
  });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Overfull|Float too large/);
});
