import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readXlsx } from "hucre";
import { expect, test } from "vitest";
import { readInstances } from "../../../../harness/library.ts";
import { toWorkbook } from "../../../../harness/render/workbook.ts";
import { ROOT, Workspace } from "../../../support/cli.ts";

const user = new Workspace();
const HEADER = ["Job", "Worker", "Saw", "Oil"];
const SHOP = [HEADER, ["A", null, 1.125, 2], ["A", "Mia", 3, 7.75]];

/** The workbook with one piece of its first sheet's XML replaced. */
async function edited(pattern, replacement) {
  const files = unzipSync(await toWorkbook([{ name: "Shop", rows: SHOP }]));
  const path = "xl/worksheets/sheet1.xml";
  return user.write(
    "edited.xlsx",
    Buffer.from(zipSync({ ...files, [path]: strToU8(strFromU8(files[path]).replace(pattern, replacement)) })),
  );
}

test("a workbook that LibreOffice saved, with a title, merged cells, formulas, time formats, dates and a second sheet", () => {
  let leftOut;
  const onRead = (reading) => ({ leftOut } = reading);
  expect(
    readInstances(join(ROOT, "test/fixtures/libreoffice.xlsx"), { onRead, asWritten: true, ignoreColumns: ["Razem"] }),
  ).toEqual([
    {
      name: "libreoffice",
      regular: [
        [12.5, 1530],
        [9.5, 14],
        [21.5, 8],
      ],
      workers: [
        {
          name: "Ana",
          times: [
            [25, null],
            [19, null],
            [43, null],
          ],
        },
      ],
      jobNames: ["007", "Stool", "Bench"],
      machineNames: ["Säge", "Ofen"],
    },
  ]);
  expect(leftOut.join()).toMatch(/"Razem".*"Bis".*sheet "Notes"/s);
});

test("of several shops, one is chosen by its sheet, and never silently", async () => {
  user.write(
    "two.xlsx",
    await toWorkbook([
      { name: "May", rows: SHOP },
      { name: "June", rows: [HEADER, ["B", null, 5, 6]] },
    ]),
  );
  expect(await user.fsisp("solve two.xlsx")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/two-May, two-June.*--instance/s),
  });
  expect((await user.json("solve two.xlsx --instance june")).makespan).toBe(11);
  expect((await user.json("solve two.xlsx --instance 1 --workers 0")).makespan).toBe(3.125);
});

test.each([
  ["an error", '<c r="D3" t="e"><f>1/0</f><v>#DIV/0!</v></c>', /line 3, column 4: .*#DIV\/0!/s],
  [
    "a formula that was never computed",
    '<c r="D3"><f>2*D2</f><v></v></c>',
    /line 3, column 4: .*formulas without values/s,
  ],
  ["a cell far out", '</row><row r="1048576"><c r="XFD1048576"><v>1</v></c>', /more than the limit of \d+ cells/],
  ["too much", " ".repeat(130 * 2 ** 20), /unpacks to more than the limit/],
])("%s is refused", async (_, xml, cause) => {
  const file = await edited(/<c r="D3".*?<\/c>/s, xml);
  expect(() => readInstances(file)).toThrow(cause);
});

test("the template solves as it is, is never overwritten, and the timetable keeps names as text", async () => {
  await user.succeed("template shop.xlsx");
  await user.succeed("template shop.csv");
  expect(readInstances(user.at("shop.xlsx"))).toEqual(readInstances(user.at("shop.csv")));
  expect((await user.fsisp("template shop.xlsx")).status).toBe(2);

  user.write("names.csv", "job,=Saw\n007,2.5\n=1+1,1\n");
  await user.succeed("solve names.csv --timetable plan.xlsx");
  const [{ rows: data }] = (await readXlsx(readFileSync(user.at("plan.xlsx")))).sheets;
  expect(
    data
      .slice(1)
      .map(([job, machine, , start, end]) => [job, machine, end - start])
      .sort(),
  ).toEqual([
    ["007", "=Saw", 2.5],
    ["=1+1", "=Saw", 1],
  ]);
});
