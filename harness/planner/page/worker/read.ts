// Reads a file as the command line does, and tells how, or what is in the way.

import { contentHash, digest } from "../../../../instance-gen/digest.ts";
import { InputError } from "../../../../instance-gen/input-error.ts";
import type { Instance } from "../../../../instance-gen/instance.ts";
import { decodeText, isArchive } from "../../../../instance-gen/readers/encoding.ts";
import { type Reading, readingFacts } from "../../../../instance-gen/readers/options.ts";
import { parseInstances } from "../../../../instance-gen/readers/parse.ts";
import type { Question } from "../../../../instance-gen/readers/question.ts";
import { QuestionError, question, quoted } from "../../../../instance-gen/readers/question.ts";
import type { Grid, Worksheet } from "../../../../instance-gen/readers/sheet/grid/grid.ts";
import { gridOfWorksheet } from "../../../../instance-gen/readers/sheet/grid/grid.ts";
import { worksheetsOf } from "../../../../instance-gen/readers/sheet/grid/worksheets.ts";
import { gridOfText } from "../../../../instance-gen/readers/sheet/propose/frame.ts";
import type { Proposal } from "../../../../instance-gen/readers/sheet/propose/propose.ts";
import type { Table } from "../../../../instance-gen/readers/sheet/table.ts";
import type { Workshop } from "../../../../instance-gen/workshop.ts";
import { factsOf, jobNames, SHEETS, stationNames } from "../../../../instance-gen/workshop.ts";
import type { Settings, Source } from "../settings.ts";
import { carriedOver } from "./carry-over.ts";
import { shortened, type Tab, tabOfGrid, tabOfInstance } from "./tabs.ts";
import type { Uses } from "./uses.ts";
import { usesIn } from "./uses.ts";

export interface Shop {
  fileName: string;
  instance: Instance;
  machines: string[];
  reading?: Reading;
  workshop: Workshop;
  /** Of all that step 3 cannot change. */
  fingerprint: string;
  facts: string[];
  doubts: Question[];
}

/** It has either a shop or questions. */
export interface ReadResult {
  shop?: Shop;
  questions: Question[];
  /** With what was carried over. */
  settings: Settings;
  tabs: Tab[];
  /** The place in `tabs` of the sheet with the jobs, or −1. */
  main: number;
  uses?: Uses;
}

/** What the readers have told on their way. */
interface Heard {
  worksheets: Worksheet[];
  tables: Table[];
  doubts: Question[];
  proposal?: Proposal;
  reading?: Reading;
  workshop?: Workshop;
}

function whichShop(names: string[], isWorkbook: boolean): Question {
  const answers = [
    ...names.map((name) => [`plan ${quoted(name)}`, { instance: name }]),
    ...(isWorkbook ? names : []).flatMap((name) => [
      [`${quoted(name)} has the regular times, and each other sheet is one person's`, { regularSheet: name }],
      [`${quoted(name)} says how many times as long each person takes`, { factorSheet: name }],
    ]),
  ];
  return question(
    "shop",
    undefined,
    "this file holds more than one table of times. Which is the shop?",
    Object.fromEntries(answers),
  );
}

function shopOf(fileName: string, instance: Instance, settings: Settings, heard: Heard): Shop {
  const reading = heard.reading && { ...heard.reading, doubts: [] };
  const workshop = { ...heard.workshop, unit: heard.workshop?.unit ?? settings.unit };
  const [machines, jobs] = [stationNames(instance), jobNames(instance)];
  const orders = jobs.map((name) => factsOf(workshop.orders, name)).map(({ quantity, due }) => [quantity, due?.text]);
  return {
    fileName,
    instance,
    machines,
    reading,
    workshop,
    fingerprint: digest([
      contentHash(instance),
      machines,
      jobs,
      instance.workers.map(({ name }) => name),
      orders,
      workshop.unit,
    ]),
    facts: reading ? readingFacts(reading) : [],
    doubts: heard.doubts.filter(({ code, text }) => code !== "idle-flag" && text !== ""),
  };
}

async function outcomeOf({ name, bytes, settings }: Source, heard: Heard): Promise<Shop | Question[]> {
  try {
    if (isArchive(bytes)) heard.worksheets = await worksheetsOf(bytes);
    const instances = parseInstances(bytes, name.replace(/\.[^.]+$/, ""), settings.instance, {
      ...(/\.json$/i.test(name) && { format: "json" }),
      ...settings,
      worksheetsIn: () => heard.worksheets,
      readBase: () => {
        throw new InputError("the page reads one file at a time.");
      },
      warn: (text) => heard.doubts.push(question("note", undefined, text)),
      onTable: (table) => heard.tables.push(table),
      onProposal: (proposal) => Object.assign(heard, { proposal }),
      onDoubts: (doubts) => heard.doubts.push(...doubts),
      onWorkshop: (workshop) => Object.assign(heard, { workshop }),
      onRead: (reading) => Object.assign(heard, { reading }),
    });
    if (instances.length === 1) return shopOf(name, instances[0], settings, heard);
    if (heard.tables.length === 0)
      return [
        whichShop(
          instances.map((one) => one.name),
          false,
        ),
      ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (heard.tables.length < 2)
      return error instanceof QuestionError ? error.questions : [question("fault", undefined, error.fault)];
  }
  return [
    whichShop(
      heard.tables.flatMap(({ grid }) => grid.name ?? []),
      true,
    ),
  ];
}

async function gridIn(bytes: Uint8Array, sheet: string | undefined, settings: Settings): Promise<Grid | undefined> {
  if (!isArchive(bytes)) return gridOfText(decodeText(bytes, undefined), { format: settings.format });
  return (await worksheetsOf(bytes)).filter(({ name }) => name === sheet).map(gridOfWorksheet)[0];
}

async function settingsFor({ bytes, settings, earlier }: Source): Promise<Settings> {
  if (!earlier) return settings;
  // A file that cannot be read says so below.
  const [before, after] = await Promise.all(
    [earlier.bytes, bytes].map((one) => gridIn(one, earlier.sheet, earlier.settings).catch(() => undefined)),
  );
  return before && after ? carriedOver(earlier.settings, before, after) : {};
}

export async function read(source: Source): Promise<ReadResult> {
  const heard: Heard = { worksheets: [], tables: [], doubts: [] };
  const settings = await settingsFor(source);
  const outcome = await outcomeOf({ ...source, settings }, heard);
  const [shop, questions] = Array.isArray(outcome) ? [undefined, outcome] : [outcome, []];
  const [table] = heard.tables.length === 1 ? heard.tables : [];
  const grids = heard.worksheets
    .filter(({ isHidden }) => !isHidden)
    .map(gridOfWorksheet)
    // The other sheets of a saved workbook only show its plan.
    .filter(
      ({ rows, name }) =>
        rows.length > 0 && (!heard.workshop?.savedPlan || Object.values(SHEETS).includes(name as string)),
    );
  const all =
    grids.length > 0
      ? grids.map(tabOfGrid)
      : table
        ? [tabOfGrid(table.grid)]
        : shop
          ? [tabOfInstance(shop.instance)]
          : [];
  const main = table
    ? all.findIndex(({ name }) => name === table.grid.name)
    : heard.tables.length === 0 && grids.length > 0
      ? 0
      : -1;
  const { layout, table: own } = heard.proposal ?? {};
  const leftOut = new Set(own?.rows.filter((_, row) => layout?.rows[row].use === "unused").map(([{ line }]) => line));
  const marked = new Set([...questions, ...(shop?.doubts ?? [])].map(({ cell }) => cell?.line));
  const tabs = all.map((tab, index) => shortened(tab, (line) => index === main && leftOut.has(line), marked));
  return {
    shop,
    questions,
    settings,
    tabs,
    main,
    uses: tabs[main] && usesIn(tabs[main], table, table && heard.proposal),
  };
}
