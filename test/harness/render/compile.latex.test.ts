import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { text } from "../../../harness/render/document.ts";
import { toLatex } from "../../../harness/render/latex.ts";
import { range } from "../../../instance-gen/instance.ts";
import { ROOT, start, Workspace } from "../../support/cli.ts";

const user = new Workspace();
const names = ["\\undefined{", "a_b^c~#$%&}", "[x]", "*", "Größe ÐÞ 工人 😀", "<|>", `"!\`?\``];
const everyLetter = range(0x5e0)
  .map((code) => String.fromCodePoint(0x21 + code))
  .join(" ");
const table = {
  kind: "table",
  id: "names",
  title: names.join(" "),
  columns: [{ label: names[0], group: names[1], text: true }],
  rows: names.map((name) => ({ cells: [name] })),
  notes: names,
};

beforeAll(async () => {
  await user.succeed("report --out .", join(ROOT, "results/full"));
  await user.succeed("compare --candidate hybrid --out .", join(ROOT, "results/baseline"));
});

/** The plain class has the narrowest text. A table that had to shrink is an error. */
const JOURNAL = String.raw`\documentclass{article}\usepackage{booktabs,graphicx,longtable}
\renewcommand{\resizebox}[3]{\sbox0{#3}\ifdim\wd0>\linewidth\errmessage{too wide}\fi\usebox0}
\begin{document}\input{means-one-worker}\input{spread-two-workers}\clearpage\input{makespans-two-workers}
\noindent\includegraphics[width=\linewidth]{profile-one-worker.pdf}\end{document}`;

test.each([
  ["the report", "report.tex"],
  ["the second report", "beyond.tex"],
  ["a comparison", "compare.tex"],
  ["a comparison's tables for a paper, at their normal size,", user.write("journal.tex", JOURNAL)],
  ["the same in two columns", user.write("two.tex", JOURNAL.replace("{article}", "[twocolumn]{article}"))],
  [
    "a table of awkward names",
    user.write(
      "names.tex",
      toLatex({ title: names[1], sections: [{ title: names[0], blocks: [table, text(everyLetter)] }] }),
    ),
  ],
])("pdflatex compiles %s within the margins", async (_, file) => {
  const { status, stdout } = await start("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], {
    cwd: user.path,
  });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Overfull|Float too large/);
});

test("no letter of a solver's name vanishes from a plot or a table", async () => {
  const solvers = ["工人", "Łódź-ế-Ж-α→"].map((name) => ({ name, base: "P" }));
  user.write("odd.json", { instances: ["car?-x2-i00"], workers: [1], solvers, replications: 1, budget: { work: 5 } });
  await user.succeed("run --config odd.json --out odd");
  await user.succeed("compare odd --out odd/report");
  const cwd = user.at("odd/report");
  expect((await start("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "compare.tex"], { cwd })).status).toBe(
    0,
  );
  const textOf = async (file) => (await start("pdftotext", [file, "-"], { cwd })).stdout.replace(/\s/g, "");
  expect(await textOf("profile-one-worker.pdf")).toMatch(/\[U\+5DE5\]\[U\+4EBA\].*Łódź-ế-Ж-α\[U\+2192\]/);
  expect(await textOf("compare.pdf")).toContain("[U+5DE5][U+4EBA]");
});
