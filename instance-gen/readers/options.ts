export const FORMATS = ["json", "taillard", "pairs", "matrix", "het", "sheet"] as const;
export type Format = (typeof FORMATS)[number];

/** What the reader made of a sheet, in words for its owner. */
export interface Reading {
  machines: string[];
  jobsFrom?: string;
  workersFrom?: string;
  /** The column that multiplied the times. */
  quantityFrom?: string;
  /** The columns that say when an order is due, whether it is a rush order, and how far it has come. */
  weekFrom?: string[];
  unit?: string;
  leftOut: string[];
  /** What is worth a second look. */
  doubts: string[];
}

export const PERCENT_MEANINGS = ["time", "speed"] as const;
export const ZERO_MEANINGS = ["time", "cannot"] as const;
export const UNITS = ["s", "min", "h"] as const;

/** What the user declares of a file, by flags or on the page. */
export interface Declarations {
  format?: Format;
  rows?: "jobs" | "machines";
  /** The decimal mark. */
  decimal?: "point" | "comma";
  /** The regular times for a file in the 2014 format: a published shop's name, or a file. */
  base?: string;
  /** The workers to use, in this order, by name or by number from 1. */
  useWorkers?: string[];
  /** The lines of a sheet's header, or 0 if it has none. */
  headerLines?: number[];
  /** A sheet's columns, by header or by number from 1. */
  jobColumn?: string;
  workerColumn?: string;
  quantityColumn?: string;
  dueColumn?: string;
  /** In the order of the line. With one row for each operation, the one column that names the machine. */
  machineColumns?: string[];
  /** Marks a sheet with one row for each operation. */
  timeColumn?: string;
  ignoreColumns?: string[];
  /** Columns that hold times, whatever they look like. */
  keepColumns?: string[];
  ignoreLines?: number[];
  /** Lines that hold times, whatever they look like. */
  keepLines?: number[];
  /** Rows that hold a worker's factors for all jobs. */
  factorLines?: number[];
  /** Of a sheet's times that name none. */
  unit?: (typeof UNITS)[number];
  /** Whether a worker's 150% is of the regular time, or of the regular speed. */
  percent?: (typeof PERCENT_MEANINGS)[number];
  /** What a worker's 0 stands for. */
  zeros?: (typeof ZERO_MEANINGS)[number];
  /** In a regular row, n/a says that the job skips the machine. */
  naSkips?: boolean;
  /** Turns rates, such as pieces per hour, into times. */
  rates?: boolean;
  /** Accepts times that lie far off the others. */
  asWritten?: boolean;
  /** In a workbook with a sheet for each worker, that of the regular times. */
  regularSheet?: string;
  /** The sheet of the workers' factors. */
  factorSheet?: string;
  ignoreSheets?: string[];
}

export interface ReadOptions extends Declarations {
  /** Hears how a sheet was read. Without it, what was left out, multiplied or doubted goes to `warn`. */
  onRead?: (reading: Reading) => void;
  /** Hears the names of the workers whom `useWorkers` leaves out. */
  onUnused?: (workers: string[]) => void;
  warn?: (message: string) => void;
}

/** Inside the readers, a warning keeps its advice on flags apart, as an `InputError` does. */
export interface ReaderOptions extends ReadOptions {
  warn?: (text: string, flagAdvice?: string) => void;
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** All of a reading but its doubts, as sentences. */
export function readingFacts({
  machines,
  jobsFrom,
  workersFrom,
  quantityFrom,
  weekFrom = [],
  unit,
  leftOut,
}: Reading): string[] {
  const sources = [`Jobs: ${jobsFrom ?? "one in each row"}`, ...(workersFrom ? [`workers: ${workersFrom}`] : [])];
  return [
    `Machines, in order: ${machines.join(", ")}`,
    sources.join("; "),
    ...(quantityFrom ? [`The times are for one piece, and are multiplied by ${quantityFrom}`] : []),
    ...weekFrom,
    ...(unit ? [`Unit of all times: ${unit}`] : []),
    `Left out: ${leftOut.join("; ") || "nothing"}`,
  ];
}
