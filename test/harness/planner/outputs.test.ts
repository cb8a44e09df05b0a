import { readFileSync } from "node:fs";
import { readXlsx } from "hucre";
import { expect, test } from "vitest";
import { timetableOf } from "../../../harness/checker.ts";
import { Calendar } from "../../../harness/planner/calendar.ts";
import { ganttFigure } from "../../../harness/render/gantt.ts";
import { range } from "../../../instance-gen/instance.ts";
import { withOneOrder } from "../../../solvers/model/schedule.ts";
import { unwrapped, Workspace } from "../../support/cli.ts";

const WEEK = { start: "2027-01-08 09:00", hours: "08:00-12:00, 13:00-17:00" };

test.each([
  [WEEK, "min", 180, "end", "Fri 8 Jan, 12:00"],
  [WEEK, "min", 180, "start", "Fri 8 Jan, 13:00"],
  [WEEK, "h", 7, "end", "Fri 8 Jan, 17:00"],
  [WEEK, "h", 7.5, "end", "Mon 11 Jan, 08:30"],
  [{ ...WEEK, days: "Fri-Sat" }, "h", 15.25, "end", "Fri 15 Jan, 08:15"],
  [{ ...WEEK, start: "2027-01-09" }, "s", 61, "end", "Mon 11 Jan, 08:01:01"],
  [{ start: "22:30" }, "min", 100, "end", "day 2, 00:10"],
  [{ start: "2027-03-28 00:30" }, "h", 3, "end", "Sun 28 Mar, 03:30"],
])("with %j, %s %d as an %s is %s", (options, unit, time, edge, text) => {
  expect(new Calendar(options, unit).text(time, edge)).toBe(text);
});

test.each([
  [WEEK, undefined, /--unit/],
  [{ start: "2027-02-30 08:00" }, "min", /work begins at/],
  [{ start: "8/1/2027" }, "min", /either number may be the day/],
  [{ ...WEEK, hours: "8-12 11-17" }, "min", /overlap/],
  [{ ...WEEK, days: "Lun" }, "min", /are weekdays/],
  [{ start: "8:00", days: "Mon" }, "min", /needs a date/],
])("%j is refused", (options, unit, cause) => {
  expect(() => new Calendar(options, unit)).toThrow(cause);
});

test("every bar has its job's number, however narrow it is, and the legend has the names", () => {
  const regular = range(18).map((job) => range(6).map((machine) => (job % 5 === machine ? 200 : 1)));
  const instance = { name: "week", regular, workers: [], jobNames: range(18).map((job) => `Order ${100 + job}`) };
  const { svg } = ganttFigure(
    instance,
    timetableOf(instance, withOneOrder({ staffing: range(6).map(() => []) }, range(18), [], 1000)),
    {
      unit: "min",
    },
  );
  for (const job of range(18)) {
    expect(svg.match(new RegExp(`font-size="11">${job + 1}( Order ${100 + job})?<`, "g"))).toHaveLength(7);
    expect(svg).toContain(`>Order ${100 + job}</text>`);
  }
  expect(svg).toContain("time (min)");
});

test.each([
  [32, "22:00-02:00, 02:30-06:00", "00:00"],
  [300, "22:00-06:00", "00:00"],
  [300, "08:00-12:00, 13:00-16:00", "08:00"],
])("on the axis of %d hours of %s, a day's name stands where that day begins", (makespan, hours, beginning) => {
  const instance = { name: "week", regular: [[makespan]], workers: [] };
  const plan = timetableOf(instance, withOneOrder({ staffing: [[]] }, [0], [], makespan));
  const { svg } = ganttFigure(instance, plan, { calendar: new Calendar({ start: "2027-03-01", hours }, "h") });
  const named = [...svg.matchAll(/>(\d\d:\d\d)<\/text>\s*<text[^>]*>(\w{3}) \d+ \w{3}</g)];
  expect(named.length).toBeGreaterThan(4);
  for (const [, clock, day] of named) expect(clock).toBe(day === "Mon" ? hours.slice(0, 5) : beginning);
});

test("the plan leads with places, end and gain, and every output has the doubt", async () => {
  const user = new Workspace({
    "shop.csv": "job,worker,Saw (min),Oil (min)\nDesk,,50,10\nLamp,,10,60\nDesk,Mia/B,x,3\nLamp,Mia/B,x,15\n",
  });
  const line = "solve shop.csv --machine Oil --start 11:30 --hours 8-12 13-17";
  const { stdout } = await user.succeed(`${line} --timetable plan.xlsx --gantt plan.svg`);
  expect(unwrapped(stdout)).toMatch(
    /Machine for Mia\/B: Oil - All is done after 63 min of work: day 1, 13:33 - That is 12 min, or 16.0%, sooner .* - Check: .*times as fast.*Makespan: 63/,
  );
  const { sheets } = await readXlsx(readFileSync(user.at("plan.xlsx")));
  expect(sheets.map(({ name }) => name)).toEqual(["Timetable", "Summary", "Orders", "Saw", "Mia B - Oil"]);
  expect(sheets[2].rows.slice(2, 4)).toEqual([
    ["Lamp", "day 1, 11:30", "day 1, 11:55"],
    ["Desk", "day 1, 11:40", "day 1, 13:33"],
  ]);
  for (const { rows, pageSetup } of sheets)
    expect([rows.join(), pageSetup.fitToPage]).toEqual([expect.stringContaining("Check:"), true]);
  const { read, endsAt } = await user.json(`${line} --timetable plan.csv`);
  expect([read.doubts.length, endsAt]).toEqual([1, "day 1, 13:33"]);
  for (const file of ["plan.svg", "plan.csv"]) expect(user.read(file)).toContain("Check:");
});

test("the answer says when a time of 0 makes a job wait", async () => {
  const user = new Workspace({ "queue.csv": "job,A,B,C,D\nP,20,0,0,30\nQ,0,25,20,0\n" });
  expect(unwrapped((await user.succeed("solve queue.csv")).stdout)).toMatch(
    /Check: a job with a time of 0.*done after 50\./,
  );
});
