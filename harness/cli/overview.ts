/** Each has a file of its name in `commands/`. */
export const COMMANDS = {
  reproduce: "Run the paper's benchmark, and print its tables and the verdict",
  solve: "Place the workers and order the jobs of one shop",
  template: "Write a workbook to fill in with your own shop",
  page: "Write the planner's page: one HTML file that solves a shop offline",
  verify: "Recompute a solution, or every schedule in a results folder",
  run: "Run an experiment into a results folder, or go on with one",
  report: "Render a results folder as tables, plots and an HTML page",
  compare: "Test one solver against the others, or rank them all",
  records: "Keep the schedules that beat the best known, in a file of your own",
  check: "Look for regressions against a baseline",
  merge: "Join results folders, such as the shards of one experiment",
  slurm: "Submit an experiment to a Slurm cluster",
  irace: "Write a scenario for tuning a solver with irace",
  generate: "Write instances as JSON files",
  "export-lp": "Write an integer model for CPLEX or Gurobi",
  bounds: "Build or improve the catalogue of bounds",
  spread: "Measure how much the tables vary between draws",
};

export function overview(): string {
  const lines = Object.entries(COMMANDS).map(([name, purpose]) => `  ${name.padEnd(11)}${purpose}`);
  return [
    "Usage: fsisp COMMAND [options]",
    "",
    "Flow shop scheduling with workers with disabilities.",
    "",
    ...lines,
    "",
    "fsisp COMMAND --help lists the options.",
    "Exit status: 0 for success, 1 for a failed run, a regression or an invalid solution, 2 for bad input.",
  ].join("\n");
}
