export const FORMATS = ["json", "taillard", "pairs", "matrix", "het", "sheet"] as const;
export type Format = (typeof FORMATS)[number];

/** Settles what a file leaves open. */
export interface ReadOptions {
  format?: Format;
  /** What the rows of a bare matrix are. */
  rows?: "jobs" | "machines";
  /** The decimal mark. */
  decimal?: "point" | "comma";
  /** The regular times for a file in the 2014 format: a published shop's name, or a file. */
  base?: string;
  /** The workers to use, in this order, by name or by number from 1. */
  useWorkers?: string[];
  warn?: (message: string) => void;
}
