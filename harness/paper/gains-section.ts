import { groupByValue } from "../../instance-gen/group-by.ts";
import { team } from "../common/words.ts";
import type { Cell, Figure, Section, Table } from "../render/document.ts";
import { markNotes } from "../statistics/marks-text.ts";
import { groupName, wholeCell } from "../statistics/names-text.ts";
import { dotFigure } from "../statistics/plots.ts";
import type { Row } from "../statistics/rows.ts";
import type { Evidence } from "./evidence.ts";
import { runsOfKind } from "./evidence.ts";
import type { Gain } from "./gains.ts";
import { gainsOf } from "./gains.ts";
import { originName } from "./origin-text.ts";

function gainsTable(gains: Gain[], origin: string): Table {
  const teams = [...new Set(gains.map(({ workers }) => workers))];
  const rows = groupByValue(gains, ({ row }) => row)
    .sort(([a], [b]) => Number(!a.set) - Number(!b.set))
    .map(([row, own]) => {
      const cells = teams.flatMap((workers): Cell[] => {
        const gain = own.find((one) => one.workers === workers);
        const marks = gain?.whole === false ? "†" : "";
        const percents = [gain?.ofRuns, gain?.ofBestKnown, gain?.largest].map((value) => ({
          value: value ?? null,
          digits: 2,
          marks,
        }));
        return [...percents, wholeCell(gain?.proved ?? null)];
      });
      return {
        cells: [String(row.variation ?? ""), row.set ? groupName(row as Row) : "mean", ...cells],
        summary: !row.set,
      };
    });
  const columns = [
    ...["f", "instances"].map((label) => ({ label, text: true })),
    ...teams.flatMap((workers) =>
      ["runs", "best known", "largest", "% proved"].map((label) => ({ label, group: team(workers) })),
    ),
  ];
  const note =
    `From ${origin}, and from the best-known schedules with passing. Where the permutation optimum is not proved, ` +
    "part of a gain may be a better search; a run that ends above that schedule has a negative one.";
  const title = "What passing gains, in percent of the best permutation makespan that we know";
  return { kind: "table", id: "passing", title, columns, rows, notes: [note, ...markNotes(rows)] };
}

function gainsFigure(gains: Gain[]): Figure[] {
  const dots = gains
    .filter(({ row, whole }) => row.set && whole)
    .map(({ row, workers, ofBestKnown }) => ({
      series: team(workers),
      line: groupName(row as Row),
      panel: `f = ${row.variation}`,
      x: ofBestKnown,
    }));
  const caption = "What passing gains: the best-known schedules with and without it, as the mean over a group.";
  return dots.length > 0 ? [dotFigure("passing-gains", caption, "shorter makespan (%)", dots, { values: true })] : [];
}

/** From the folder's own runs with passing, or else, if `borrow` allows, from the package's. */
export function gainsSections(evidence: Evidence, borrow: boolean): Section[] {
  const runs = runsOfKind(evidence, (_, run) => Boolean(run.nonPermutation), borrow ? "non-permutation" : undefined);
  const gains = runs ? gainsOf(runs.samples, runs.solver) : [];
  if (!runs || gains.length === 0) return [];
  return [{ title: "When jobs may pass", blocks: [gainsTable(gains, originName(runs)), ...gainsFigure(gains)] }];
}
