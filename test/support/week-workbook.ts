import { writeXlsx } from "hucre";

/** A small week whose figures can be worked out by hand. */
export const WEEK = {
  Jobs: [
    ["Job", "Quantity", "Due", "Rush", "Done up to", "Sort (min)", "Pack (min)"],
    ["Bolts", 100, "2027-01-04", null, null, 1, 2],
    ["Nuts", 60, "2027-01-04 11:00", null, null, 1, 1],
    ["Pins", 30, null, null, "Sort", 2, 1],
  ],
  Workers: [
    ["Worker", "Hours", "Days", "Reserve", "Sort", "Pack"],
    ["Ana", "8-12", null, null, 1.5, "x"],
    ["Ben", null, null, null, 2, 1.5],
    ["Cy", null, null, null, "x", 3],
    ["Kai", null, null, "yes", 1, 1],
  ],
  Stations: [
    ["Station", "Places", "Regular operator"],
    ["Sort", 1, "no"],
    ["Pack", 1, "no"],
  ],
  Settings: [
    ["Setting", "Value"],
    ["Start", "2027-01-04 08:00"],
    ["Hours", "8-12, 1-4"],
    ["Days", "Mon-Fri"],
    ["Pieces per tray", null],
  ],
};

/** Each change is a sheet, a cell such as C2, and its new value. Or it replaces sheets. */
export async function weekWorkbook(...changes) {
  const sheets = structuredClone(WEEK);
  for (const change of changes) {
    if (Array.isArray(change)) sheets[change[0]][change[1].slice(1) - 1][change[1].charCodeAt(0) - 65] = change[2];
    else Object.assign(sheets, change);
  }
  const filled = Object.entries(sheets).filter(([, rows]) => rows);
  return Buffer.from(await writeXlsx({ sheets: filled.map(([name, rows]) => ({ name, rows })) }));
}
