import { expect, test } from "vitest";
import { Calendar } from "../../../harness/planner/calendar.ts";
import { dateIn, isoText } from "../../../harness/planner/dates.ts";
import { periodsIn, periodsText, weekdaysIn } from "../../../harness/planner/hours.ts";

test.each([
  ["8-12, 1-5", "08:00-12:00, 13:00-17:00"],
  ["8 - 12 and 12:30 to 4.15", "08:00-12:00, 12:30-16:15"],
  ["9-5", "09:00-17:00"],
  ["8am-12pm; 1 pm – 5 pm", "08:00-12:00, 13:00-17:00"],
  ["1-5pm", "13:00-17:00"],
  ["9-5pm", "09:00-17:00"],
  ["8h-12h/13h30-17h", "08:00-12:00, 13:30-17:00"],
  ["0800-1600", "08:00-16:00"],
  ["13:00-17:00 08:00-12:00", "08:00-12:00, 13:00-17:00"],
  ["22-6", "22:00-06:00"],
  ["10pm-6am", "22:00-06:00"],
  ["22:00-02:00, 02:30-06:00", "22:00-02:00, 02:30-06:00"],
  ["00:00-06:00 22:00-24:00", "22:00-24:00, 00:00-06:00"],
  ["06:00-06:00", "06:00-06:00"],
  ["16:00-00:00", "16:00-24:00"],
])("the hours %s are %s", (typed, meant) => {
  expect(periodsText(periodsIn(typed), "-")).toBe(meant);
});

test.each([
  ["2-10", /may mean 02:00-10:00 or 14:00-22:00/],
  ["08:00-05:00", /afternoon or on the next day/],
  ["08:00-12:00, 01:00-05:00", /afternoon or at night/],
  ["08:00-14:00, 13:00-17:00", /overlap/],
  ["20", /from when to when/],
  ["2026-08-12", /turned these hours into the date/],
])("the hours %s are refused", (typed, cause) => {
  expect(() => periodsIn(typed)).toThrow(cause);
});

test("days are read as people list them", () => {
  expect(
    ["Mon-Wed", "mon, tue & Wed", "Monday to Wednesday", "Mo Tu We"].map((text) => [...weekdaysIn(text)].join()),
  ).toEqual(Array(4).fill("1,2,3"));
  expect(() => weekdaysIn("Lun-Vie")).toThrow(/weekdays/);
});

test("dates are read in their usual forms, and day and month are never guessed", () => {
  const read = (text, ...others) => isoText(dateIn(text, () => others));
  expect(
    ["2027-01-05", "5.1.2027", "05.01.27", "5 Jan 2027", "Tue, January 5, 2027", "05-Jan-27"].map((text) => read(text)),
  ).toEqual(Array(6).fill("2027-01-05"));
  expect([read("1/5/2027 2:30 PM", "1/20/2027"), read("1/5/2027", "20/1/2027")]).toEqual([
    "2027-01-05 14:30",
    "2027-05-01",
  ]);
  expect(() => read("1/5/2027", "1/6/2027")).toThrow(/either number may be the day/);
  expect([dateIn("2027-02-30"), dateIn("5 Mai 2027"), dateIn("5.1.")]).toEqual([undefined, undefined, undefined]);
});

test("a night shift belongs to the day on which it begins", () => {
  const nights = new Calendar({ start: "2027-01-08 22:00", hours: "22:00-06:00" }, "h");
  expect([nights.text(7, "end"), nights.text(8, "end"), nights.text(8, "start")]).toEqual([
    "Sat 9 Jan, 05:00",
    "Sat 9 Jan, 06:00",
    "Mon 11 Jan, 22:00",
  ]);
  expect(
    ["2027-01-07", "2027-01-08", "2027-01-10", "2027-01-12 01:00"].map((due) => nights.workBefore(dateIn(due)) / 3600),
  ).toEqual([0, 8, 8, 11]);
  expect(nights.hoursOf(periodsIn("00:00-04:00"), weekdaysIn("Fri"))).toEqual({
    cycle: 40 * 3600,
    periods: [[2 * 3600, 6 * 3600]],
  });
  expect(new Calendar({ start: "2027-01-09 02:00", hours: "22:00-06:00" }, "h").text(3, "end")).toBe(
    "Sat 9 Jan, 05:00",
  );
});

test("a date shows its year where that is another", () => {
  const calendar = new Calendar({ start: "2026-12-31", hours: "8-4" }, "h");
  expect([calendar.text(8, "end"), calendar.text(9, "end")]).toEqual(["Thu 31 Dec, 16:00", "Fri 1 Jan 2027, 09:00"]);
});
