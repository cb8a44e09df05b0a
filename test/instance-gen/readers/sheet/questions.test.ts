// Where two readings differ, the reader asks, and the true answer gives the right shop.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../../../support/cli.ts";
import { csv, read, workbook } from "../../../support/sheets.ts";

const JOBS = [
  ["Job", "Saw", "Drill", "Oil"],
  ["Desk", 14, 6, 23],
  ["Lamp", 31, 17, 9],
  ["Sofa", 8, 26, 12],
  ["Rack", 19, 11, 34],
];
const [HEADER, ...BODY] = JOBS;
const REGULAR = BODY.map((row) => row.slice(1));
const SHOP = { regular: REGULAR, machines: HEADER.slice(1) };
const Workers = [
  ["Worker", "Saw", "Drill", "Oil"],
  ["Mia", "x", 2, 1.5],
];
const WITH_MIA = {
  ...SHOP,
  workers: [{ name: "Mia", times: REGULAR.map(([, drill, oil]) => [null, 2 * drill, 1.5 * oil]) }],
};
const withColumn = (header, cells, rows = JOBS) => rows.map((row, line) => [...row, line ? cells[line - 1] : header]);
const withCell = (line, column, cell) => JOBS.with(line, JOBS[line].with(column, cell));
const shown = (numFmt) => [3, 9, 4, 7].map((value) => ({ value, numFmt }));
const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const questionsOn = (source, options) =>
  read(source, options).then(
    () => [],
    ({ questions }) => questions,
  );

test.each([
  ["money", { Jobs: withColumn("Extra", shown('"¥"#,##0')) }, "column", /without it/, SHOP],
  [
    "a column that the workers lack",
    { Jobs: withColumn("Boxes", [1, 1, 1, 1]), Workers },
    "column",
    /quantity/,
    WITH_MIA,
  ],
  [
    "a column without the others' unit",
    csv(withColumn("Boxes", [1, 1, 1, 1], [["Job", "Saw (s)", "Drill (s)", "Oil (s)"], ...BODY])),
    "column",
    /quantity/,
    { regular: REGULAR },
  ],
  [
    "a column with another note",
    csv([[...HEADER, "Tare"], ["", "min", "min", "min", "kg"], ...withColumn("", [5, 9, 2, 7]).slice(1)]),
    "column",
    /without it/,
    SHOP,
  ],
  ["a name that is no machine's", csv(withColumn("Tamaño lote", [1, 1, 1, 1])), "column", /quantity/, SHOP],
  ["one cell with a unit", csv(withCell(2, 2, "17 min")), "unit", /minutes/, SHOP],
  ["a clock time without a unit", "Job,Saw,Oil\nA,1:30,2:00", "unit", /starts with hours/, { regular: [[90, 120]] }],
  [
    "n/a in a regular row",
    "Job,Saw,Oil\nA,n/a,2\nB,3,4",
    "skips",
    /skips/,
    {
      regular: [
        [null, 2],
        [3, 4],
      ],
    },
  ],
  ["a row of factors on top", csv([HEADER, Workers[1], ...BODY]), "row", /factors/, WITH_MIA],
  ["a row of words", csv([...JOBS, ["Door", "tbd", "tbd", ""]]), "row", /without it/, SHOP],
  [
    "jobs' numbers with gaps",
    "Zlec,Saw\n31,9\n47,5\n52,8\n66,2\n70,6",
    "column",
    /names the jobs/,
    { machines: ["Saw"] },
  ],
  ["a row of factors", csv([...JOBS, Workers[1]]), "row", /factors/, WITH_MIA],
  [
    "a job without times",
    csv([...withColumn("Quantity", [1, 1, 1, 1]), ["Door", "", "", "", 4]]),
    "row",
    /without it/,
    SHOP,
  ],
  ["a worker without factors", { Jobs: JOBS, Workers: [...Workers, ["Luis"]] }, "row", /others/, WITH_MIA],
  ["rows without a header", csv(turned(JOBS).slice(1)), "direction", /are machines/, SHOP],
  ["a job above the header", csv([["Door", 5, 9, 7], ...JOBS]), "header", /no job/, SHOP],
  [
    "percentages beside a column Full time",
    {
      Jobs: JOBS,
      Workers: [
        ["Worker", "Full time", "Saw", "Drill", "Oil"],
        ["Mia", "yes", "x", "200%", "150%"],
      ],
    },
    "percentages",
    /one and a half/,
    WITH_MIA,
  ],
  [
    "factors under a title of speed",
    { Jobs: JOBS, Workers: [["Efficiency"], ...Workers] },
    "percentages",
    /half as long/,
    WITH_MIA,
  ],
])("%s raises one question", async (_, source, code, label, shop) => {
  const [question, ...others] = await questionsOn(source);
  expect([question, others]).toMatchObject([{ code, cell: { line: expect.any(Number) } }, []]);
  expect(question.text + question.answers.map((answer) => answer.label)).not.toContain("--");
  expect(await read(source, question.answers.find((answer) => label.test(answer.label)).change)).toMatchObject(shop);
});

test("a turned sheet's factors and quantities stay what they are", async () => {
  const source = csv(turned(withColumn("Tamaño lote", [1, 1, 1, 1, ""], [...JOBS, Workers[1]])));
  const questions = await questionsOn(source, { rows: "machines" });
  const changes = questions.map(({ answers }) => answers.find(({ label }) => /factors|quantity/.test(label)).change);
  expect(await read(source, Object.assign({ rows: "machines" }, ...changes))).toMatchObject(WITH_MIA);
});

test("the command line prints all open questions at once, and their flags add up", async () => {
  const user = new Workspace();
  const rows = withColumn("Weight", [5, 9, 2, 7], withColumn("Deadline", [60, 90, 20, 45], withCell(1, 1, "14 min")));
  user.write("shop.csv", csv(rows));
  const { status, stderr } = await user.fsisp("generate --instances shop.csv --out read");
  const flags = [...stderr.matchAll(/(?:without it|they are minutes): (--\S+) "?([^"\n]+)/g)].flatMap((match) =>
    match.slice(1),
  );
  expect([status, flags]).toEqual([2, ["--ignore-columns", "Deadline", "--ignore-columns", "Weight", "--unit", "min"]]);
  await user.succeed("generate --instances shop.csv --out read", ...flags);
  expect(JSON.parse(user.read("read/shop.json")).regular).toEqual(REGULAR);
});

test("times that happen to be consecutive, and a small last job, raise no question", async () => {
  expect(await questionsOn("Job,Saw,Drill\nA,13,18\nB,15,14\nC,14,11\nD,16,12")).toEqual([]);
  expect(await questionsOn(csv([...JOBS, ["Peg", 4, 3, 4]]))).toEqual([]);
});

test("one outlier does not hide another", async () => {
  const rows = [...JOBS, ["Door", 9, 660, 12], ["Bin", 11, 540, 840]];
  expect((await questionsOn(csv(rows))).map(({ cell }) => [cell.line, cell.column])).toEqual([
    [6, 3],
    [7, 3],
    [7, 4],
  ]);
});

const tabbed = (rows) => rows.map((row) => row.join("\t")).join("\n");
test.each([
  ["a second row of the header", csv([HEADER, ["", "each", "each", "each"], ...BODY])],
  ["a heading above the header", csv([["", "Times (min)", "", ""], ...JOBS])],
  ["a row of units", csv([HEADER, ["Unit", "min", "min", "min"], ...BODY])],
  ["a comma in the title", tabbed([["Jobs, workers and times"], ...JOBS])],
  ["dates with points", tabbed(withColumn("Ship by", ["15.03.2027", "16.03.2027", "1.4.27", "2.4.2027"]))],
  ["a total with a colon", tabbed([...JOBS, ["Total:", 72, 60, 78]])],
  ["a total of the lots", csv([...withColumn("Qty", [1, 1, 1, 1]), ["Total of the lots", 72, 60, 78, 4]])],
  ["ISO durations", csv([HEADER, ...BODY.map(([job, ...times]) => [job, ...times.map((time) => `PT0H${time}M`)])])],
  [
    "a format with a condition",
    {
      Jobs: [
        HEADER,
        ...BODY.map(([job, ...times]) => [job, ...times.map((value) => ({ value, numFmt: '[<1]0.0" h";0" min"' }))]),
      ],
    },
  ],
])("a sheet with %s is read with no question", async (_, source) => {
  expect(await read(source)).toMatchObject(SHOP);
});

test("the workers' sheet shows that the rows are machines", async () => {
  expect(await read({ Jobs: turned(JOBS), Workers })).toMatchObject(WITH_MIA);
});

test("a workbook's parts may be named in capitals", async () => {
  const { "xl/sharedStrings.xml": strings, ...others } = unzipSync(await workbook({ Jobs: JOBS }));
  expect(await read(zipSync({ ...others, "xl/SharedStrings.xml": strings }))).toMatchObject(SHOP);
});

test.each(["ods", "xlsx"])(
  "an .%s file from LibreOffice, with print titles, groups, formats and hidden parts",
  async (ending) => {
    const bytes = new Uint8Array(readFileSync(join(ROOT, `test/fixtures/formatted.${ending}`)));
    const questions = await questionsOn(bytes);
    expect(questions.map(({ text }) => text)).toEqual([
      expect.stringContaining('"Door" is hidden'),
      expect.stringMatching(/"Extra" .*shows "€"/),
    ]);
    expect(await read(bytes, { ignoreLines: [6], ignoreColumns: ["Extra"] })).toMatchObject({
      ...WITH_MIA,
      unit: "min",
    });
  },
);

test.each([
  ["its sizes on two lines", "4\n3\n"],
  ["no heading above the first shop", "Ours\n4 3\n"],
])("one of the field's files is read with %s", async (_, top) => {
  const rest = top.startsWith("Ours") ? "\ninstance second\n1 3\n5 6 8" : "";
  expect((await read(top + REGULAR.map((row) => row.join(" ")).join("\n") + rest)).regular).toEqual(REGULAR);
});

test("a side sheet that ends in a row like a header does not stop the reading", async () => {
  expect(await read({ Jobs: JOBS, Notes: [["Ask Kim"], ["Order", 4711]] })).toMatchObject(SHOP);
});

test("a web page is refused by name", async () => {
  await expect(read("<html><table><tr><td>Job</td></tr></table>")).rejects.toThrow("HTML");
});
