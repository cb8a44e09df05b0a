import { expect, test, vi } from "vitest";
import { readInstances } from "../../../harness/library.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { range, sizeOf } from "../../../instance-gen/instance.ts";
import { LIMITS } from "../../../instance-gen/limits.ts";
import { Workspace } from "../../support/cli.ts";

const user = new Workspace();
const read = (content, options = {}) => readInstances(user.write("shop.txt", content), options);
const sheet = (...rows) => ["job,worker,Cut,Pack", ...rows].join("\n");

test.each([
  ["nothing", " \n", /is empty/],
  ["a workbook", Buffer.from("504b03041400", "hex"), /[Ss]ave the sheet as .*CSV/s],
  ["an old workbook", Buffer.from("d0cf11e0a1b1", "hex"), /Save the sheet as .xlsx or as CSV/],
  ["prose", "Dear colleague,\nthe file follows.", /there are no times/],
  ["broken JSON", '{\n"regular": [[1 2]]}', /line 2, column 16: .*not valid JSON/s],
  ["ragged JSON", { regular: [[1, 2], [3]] }, /ragged rows: regular\[1\]/],
  ["negative JSON", { regular: [[1, -2]] }, /regular\[0\]\[1\] is a negative time/],
  ["a regular time in words", { regular: [[1, "two"]] }, /regular\[0\]\[1\] is not a finite number/],
  ["a short worker", { regular: [[1], [2]], workers: [{ times: [[1]] }] }, /1 entries for 2 jobs/],
  ["a later format", { formatVersion: 3, regular: [[1]] }, /format version 3/],
  ["inexact sums", { regular: [[2 ** 52, 1]] }, /too large to add up exactly/],
  ["a square matrix", "2 2\n1 2\n3 4", /square.*--rows jobs.*--rows machines/s],
  ["a matrix without header", "1 2 3\n4 5 6", /no header.*--rows/s],
  ["a ragged matrix", "4 3\n1 2 3\n4 5\n7 8 9\n1 2 3", /line 3, column 3: ragged rows/],
  ["a matrix that ends early", "4 3\n1 2 3\n4 5 6", /announces 4 rows, but 2 follow/],
  ["a matrix that goes on", "1 3\n1 2 3\n4 5 6", /line 3, column 1: this follows/],
  ["a letter for a digit", "2 3\n1 2 3\n4 5O 6", /line 3, column 2: expected a time/],
  ["a job shop", "3 2\n0 5 1 4\n1 2 0 6\n0 1 1 1", /line 3, column 1: expected machine 0/],
  ["no times at all", { name: "empty" }, /needs "regular", "workers" or both/],
  ["ragged workers", { workers: [{ times: [[1, 2]] }, { times: [[1]] }] }, /workers\[1\].times\[0\] has 1 times/],
  ["a billion jobs", "1000000000 20\n1 2", /line 1, column 1: .*limit of 5000/s],
  ["a seed in the header", "2 2 873654221\n1 2\n3 4", /line 1, column 1: we do not read this layout/],
  ["a bare JSON list", [[1, 2]], /bare list.*"regular"/s],
  ["headings between instances", "a:\n1 3\n1 2 3\nb:\n1 3\n4 5 6", /line 4.*several instances/s],
  ["numbered rows without header", "1 5 6\n2 7 8\n3 9 4\n4 2 2", /first column may number the rows/],
  ["a negative time", sheet("A,,1,-2"), /line 2, column 4: the time -2 is negative/],
  ["an empty regular time", sheet("A,,1,", "B,,1,2"), /line 2, column 4: .*an empty cell/s],
  ["a worker's row twice", sheet("A,,1,2", "A,Ana,1,2", "a,Ana,1,2"), /line 4, column 1: .*already, row 3/s],
  ["a missing row", sheet("A,,1,2", "B,,1,2", "A,Ana,1,2"), /line 3, column 1: .*no row for "Ana"/s],
  ["a forgotten cell", sheet("A,,1,2", "B,,1,2", "A,Ana,1,2", "B,Ana,,2"), /line 5, column 3: .*an empty cell/],
  ["decimal commas among commas", sheet("A,,1,5,2"), /line 2, column 5: .*no machine in the header/s],
  ["thousands or decimals", "job;worker;Cut\nA;;1,250", /line 2, column 3: .*ambiguous.*--decimal/s],
  ["both decimal marks", "job;worker;Cut;Pack\nA;;1,5;2.5", /line 2, column 4: .*one mark throughout/s],
  ["a row of sums", sheet("A,,1,2", "Total,,1,3"), /line 3, column 1: .*a sum.*--keep-lines 3/s],
  ["an open quote", sheet('"A,,1,2'), /quotation mark/],
])("refuses %s, and names the file", (_, content, cause) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(cause);
  expect(() => read(content)).toThrow(/shop\.txt/);
});

test("--decimal settles a value with two readings", () => {
  const time = (decimal) => read("job;worker;Cut\nA;;1,250", { decimal })[0].regular[0][0];
  expect([time("comma"), time("point")]).toEqual([1.25, 1250]);
});

test("leaves out a machine where a worker can do only some jobs, with a warning", () => {
  const warn = vi.fn();
  const [{ workers }] = read(sheet("A,,1,2", "B,,1,2", "A,Ana,3,4", "B,Ana,x,5"), { warn });
  expect(workers[0].times).toEqual([
    [null, 4],
    [null, 5],
  ]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/Ana can do only some of the jobs on Cut/));
});

test("takes the chosen workers, by name or by number from 1", () => {
  const text = sheet("A,,1,2", "A,Ana,3,4", "A,Bo,5,6", "A,Cy,7,8");
  expect(read(text, { useWorkers: ["cy", "1"] })[0].workers.map(({ name }) => name)).toEqual(["Cy", "Ana"]);
  expect(() => read(text, { useWorkers: ["Di"] })).toThrow(/no worker "Di".*Ana, Bo, Cy/s);
});

test("takes one instance of a file, by name or by number from 1", () => {
  const file = user.write("two.txt", "instance a\n1 2\n0 1 1 2\ninstance b\n1 2\n0 3 1 4\n");
  for (const choice of ["2", "b"]) expect(readInstances(`${file}#${choice}`)).toMatchObject([{ regular: [[3, 4]] }]);
  expect(() => readInstances(`${file}#0`)).toThrow(/from 1 to 2/);
});

test("reads the signs that only Windows-1252 has, and says that it guessed the encoding", () => {
  const warn = vi.fn();
  expect(read(Buffer.from("job,worker,\x80 \x8a\nA,,1", "latin1"), { warn })[0].machineNames).toEqual(["€ Š"]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("read as Windows-1252"));
});

test("a .json file that starts with a comment is refused as JSON", () => {
  expect(() => readInstances(user.write("shop.json", '// ours\n{"regular": [[1]]}'))).toThrow(/not valid JSON/);
});

test("reads 2,000 jobs on 100 machines, and refuses a sheet past the limit", () => {
  const row = range(100).join(" ");
  expect(sizeOf(read(`2000 100\n${`${row}\n`.repeat(2000)}`)[0])).toEqual({ jobs: 2000, machines: 100 });
  expect(() => read(sheet(...range(LIMITS.jobs + 1).map((job) => `J${job},,1,2`)))).toThrow(/more jobs than the limit/);
});

test("skips comments", () => {
  expect(read("# n, m\n2 3 # sizes\n#1 2 3\n4 5 6\n  # more\n7 8 9\n")[0].regular).toEqual([
    [4, 5, 6],
    [7, 8, 9],
  ]);
});

test.each(["car7i0.txt", "car7I2.txt"])("takes the regular times of %s from its name", (name) => {
  const text = `7 7 1\n${`${range(7)
    .map((machine) => `${machine} 900`)
    .join(" ")}\n`.repeat(7)}`;
  expect(readInstances(user.write(name, text))[0].regular).toEqual(generateInstance("car7").regular);
});

test("warns of a JSON key that is nearly one of ours, and of no other", () => {
  const warn = vi.fn();
  read({ regular: [[1]], Worker: [], job_names: ["A"], source: "ours" }, { warn });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/"Worker".*"workers"/s),
    expect.stringContaining("jobNames"),
  ]);
});

test("tabs between groups of numbers do not make a sheet", () => {
  const base = user.write("base.txt", "3 2\n1 2\n3 4\n5 6\n");
  expect(read("3 2 1\n0 inf\t1 900\n0 inf\t1 8\n0 inf\t1 700\n", { base })[0].workers[0].times[1]).toEqual([null, 8]);
});
