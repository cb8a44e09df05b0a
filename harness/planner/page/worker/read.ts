// Reads a file as the command line does, and tells how, or what is in the way.

import { InputError } from "../../../../instance-gen/input-error.ts";
import { type Instance, machineName, range, sizeOf } from "../../../../instance-gen/instance.ts";
import { placesNamed } from "../../../../instance-gen/readers/choice.ts";
import { isArchive } from "../../../../instance-gen/readers/encoding.ts";
import { quoted } from "../../../../instance-gen/readers/fields.ts";
import { type Reading, readingFacts } from "../../../../instance-gen/readers/options.ts";
import { parseInstances } from "../../../../instance-gen/readers/parse.ts";
import type { Grid } from "../../../../instance-gen/readers/sheet/csv.ts";
import type { Unit } from "../../../../instance-gen/readers/sheet/durations.ts";
import type { Uses } from "../../../../instance-gen/readers/sheet/uses.ts";
import { type Worksheet, worksheetsOf } from "../../../../instance-gen/readers/sheet/worksheets.ts";
import { withPlainMachineNames } from "../../answer.ts";
import { inSheetTerms, type Note, noteOf, type Remedy, withoutCommands } from "../notes.ts";
import { COLUMN_LISTS, ONE_COLUMN, type Settings, type Source } from "../settings.ts";
import { shortened, type Tab, tabOfGrid, tabOfInstance, tabOfWorksheet } from "./tabs.ts";

export interface Shop {
  fileName: string;
  instance: Instance;
  machines: string[];
  reading?: Reading;
  unit?: Unit;
  facts: string[];
  doubts: Note[];
}

/** It has either a shop or a fault. */
export interface ReadResult {
  shop?: Shop;
  fault?: Note;
  tabs: Tab[];
  /** The place in `tabs` of the sheet with the jobs, or −1. */
  main: number;
  uses?: Uses;
}

/** What the readers have told on their way. */
interface Heard {
  worksheets: Worksheet[];
  grids: { grid: Grid; sheet?: string }[];
  warnings: string[];
  uses?: Uses;
  reading?: Reading;
}

function whichShop(names: string[], isWorkbook: boolean): Note {
  const ofRegular = (name: string): Remedy => ({
    label: `${quoted(name)} has the regular times, and each other sheet is one person's`,
    change: { regularSheet: name },
  });
  const remedies = [
    ...names.map((name) => ({ label: `Plan ${quoted(name)}`, change: { instance: name } })),
    ...(isWorkbook ? names.map(ofRegular) : []),
  ];
  return { text: "This file holds more than one table of times. Which is the shop?", remedies };
}

/** A message names a column by its header, and the page by its number. */
function byNumbers(note: Note, grid: Grid | undefined): Note {
  const heads = grid?.rows[grid.header] ?? [];
  const numbered = (name: string): string => {
    const places = placesNamed(
      heads.map(({ text }) => text),
      name,
    );
    return places.length === 1 ? `@${heads[places[0]].column}` : name;
  };
  for (const { change } of note.remedies) {
    for (const key of ONE_COLUMN) change[key] &&= numbered(change[key]);
    for (const key of COLUMN_LISTS) change[key] &&= change[key].map(numbered);
  }
  return note;
}

function shopOf(fileName: string, instance: Instance, settings: Settings, heard: Heard): Shop {
  const doubts = [...heard.warnings, ...(heard.reading?.doubts ?? [])]
    .map((doubt) => byNumbers(noteOf(doubt), heard.grids[0]?.grid))
    .filter(({ text }) => text !== "");
  const reading = heard.reading && { ...heard.reading, leftOut: heard.reading.leftOut.map(inSheetTerms), doubts: [] };
  const plain = withPlainMachineNames(instance);
  return {
    fileName,
    instance: plain,
    machines: range(sizeOf(plain).machines).map((machine) => machineName(plain, machine)),
    reading,
    unit: (reading?.unit ?? settings.unit) as Unit | undefined,
    facts: reading ? readingFacts(reading).map(withoutCommands) : [],
    doubts,
  };
}

async function outcomeOf({ name, bytes, settings }: Source, heard: Heard): Promise<Pick<ReadResult, "shop" | "fault">> {
  const sheetNames = (): string[] => heard.grids.flatMap(({ sheet }) => sheet ?? []);
  try {
    if (isArchive(bytes)) heard.worksheets = await worksheetsOf(bytes);
    const instances = parseInstances(bytes, name.replace(/\.[^.]+$/, ""), settings.instance, {
      ...(/\.json$/i.test(name) && { format: "json" }),
      ...settings,
      worksheetsIn: () => heard.worksheets,
      readBase: () => {
        throw new InputError("the page reads one file at a time.");
      },
      warn: (warning) => heard.warnings.push(warning),
      onGrid: (grid, sheet) => heard.grids.push({ grid, sheet }),
      onUses: (uses) => Object.assign(heard, { uses }),
      onRead: (reading) => Object.assign(heard, { reading }),
    });
    if (instances.length === 1) return { shop: shopOf(name, instances[0], settings, heard) };
    if (heard.grids.length === 0)
      return {
        fault: whichShop(
          instances.map((one) => one.name),
          false,
        ),
      };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fault = byNumbers(noteOf(error.message.replace(/^sheet "[^"]*": /, "")), heard.grids[0]?.grid);
    if (heard.grids.length < 2)
      return { fault: { ...fault, text: fault.text || "These choices do not fit the sheet." } };
  }
  return { fault: whichShop(sheetNames(), true) };
}

export async function read(source: Source): Promise<ReadResult> {
  const heard: Heard = { worksheets: [], grids: [], warnings: [] };
  const { shop, fault } = await outcomeOf(source, heard);
  const [only] = heard.grids.length === 1 ? heard.grids : [];
  const uses = only && heard.uses;
  const sheets = heard.worksheets
    .filter(({ hidden }) => !hidden)
    .map(tabOfWorksheet)
    .filter(({ rowCount }) => rowCount > 0);
  const all = sheets.length > 0 ? sheets : only ? [tabOfGrid(only.grid)] : shop ? [tabOfInstance(shop.instance)] : [];
  const main = only ? all.findIndex(({ name }) => name === only.sheet) : -1;
  const doubted = new Set(shop?.doubts.map(({ cell }) => cell?.line));
  const tabs = all.map((tab, index) =>
    shortened(
      tab,
      (line) => doubted.has(line) || (index === main && uses !== undefined && !uses.lines[line]),
      fault?.cell?.line,
    ),
  );
  return { shop, fault, tabs, main, uses };
}
