import { type Experiment, parseExperiment } from "./experiment.ts";

export const PRESET_NAMES = [
  "smoke",
  "default",
  "full",
  "effort-2",
  "effort-200",
  "paper",
  "exact",
  "non-permutation",
  "teams-2014",
  "team-cost",
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

const STRATEGIES = ["S", "P", "PL", { name: "PD", instances: ["car*"] }];
const BASELINES = [...STRATEGIES, "P-fast", "hybrid"];

/** Units of work for each millisecond of the paper's budgets. */
const DEFAULT_BUDGET = { paperWork: 20 };

const PRESETS: Record<PresetName, object> = {
  smoke: {
    instances: ["car[17]-*", "ta0[0-5]1-*"],
    solvers: BASELINES,
    replications: 1,
    budget: DEFAULT_BUDGET,
  },
  default: { solvers: BASELINES, budget: DEFAULT_BUDGET },
  full: { solvers: BASELINES, budget: { paperWork: 1000 } },
  "effort-2": { solvers: BASELINES, replications: 1, budget: { paperWork: 2 } },
  "effort-200": { solvers: BASELINES, replications: 1, budget: { paperWork: 200 } },
  paper: { solvers: STRATEGIES, budget: { paperTime: 1 } },
  "non-permutation": { nonPermutation: true, solvers: ["hybrid"], replications: 1, budget: { paperWork: 2000 } },
  "teams-2014": {
    instances: ["het-*"],
    workers: ["all"],
    staffing: "separate",
    nonPermutation: true,
    solvers: ["hybrid"],
    replications: 1,
    budget: { paperWork: 3000 },
  },
  "team-cost": {
    instances: ["ta*-i00"],
    workers: [1, 2, 3, 4, 5, 6],
    staffing: ["separate", "any"],
    solvers: ["hybrid"],
    replications: 1,
    budget: { paperWork: 1000 },
  },
  exact: {
    solvers: [
      { name: "milp", instances: ["car*"], budget: { timeMs: 60_000 } },
      { name: "bnb", budget: { timeMs: 5000 } },
    ],
    replications: 1,
    budget: { timeMs: 5000 },
  },
};

export function presetExperiment(name: PresetName): Experiment {
  return parseExperiment({ name, ...PRESETS[name] });
}
