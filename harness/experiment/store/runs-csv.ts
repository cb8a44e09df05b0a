import type { CsvValue } from "../../common/csv.ts";
import { toCsv } from "../../common/csv.ts";
import { isSolved, type SolvedRecord } from "./record.ts";
import type { Results } from "./results.ts";
import { recordsOf } from "./results.ts";

const RUN_FIELDS = ["instance", "workers", "solver", "replication", "seed", "status"] as const;
const SOLUTION_FIELDS = [
  "makespan",
  "machine",
  "lowerBound",
  "iterations",
  "nodes",
  "elapsedMs",
  "work",
  "stop",
] as const;
const OTHER_COLUMNS = [
  "reference",
  "budgetMs",
  "budgetWork",
  "sequence",
  "assignment",
  "message",
  "cpuMs",
  "nonPermutation",
  "sequences",
];
const TEAM_COLUMNS = ["staffingRule", "staffing", "assignments"];

export function runsCsv({ plan, runs }: Results): string {
  const records = recordsOf(runs);
  const hasTeams = records.some(({ staffingRule }) => staffingRule);
  const byMachine = (lists?: readonly (readonly number[] | null)[]): string | undefined =>
    lists?.map((list) => list?.join(" ")).join(" | ");
  const rows = records.map((record): CsvValue[] => {
    const solution: Partial<SolvedRecord> = isSolved(record) ? record : {};
    return [
      ...RUN_FIELDS.map((field) => record[field]),
      ...SOLUTION_FIELDS.map((field) => solution[field]),
      plan.instances[record.instance].reference,
      "timeMs" in record.budget ? record.budget.timeMs : null,
      "work" in record.budget ? record.budget.work : null,
      solution.sequence?.join(" "),
      solution.assignment?.join(" "),
      isSolved(record) ? null : record.message,
      solution.cpuMs,
      Number(record.nonPermutation ?? false),
      byMachine(solution.sequences),
      ...(hasTeams ? [record.staffingRule, byMachine(solution.staffing), byMachine(solution.assignments)] : []),
    ];
  });
  return toCsv([[...RUN_FIELDS, ...SOLUTION_FIELDS, ...OTHER_COLUMNS, ...(hasTeams ? TEAM_COLUMNS : [])], ...rows]);
}
