import { defineConfig } from "vitest/config";

/** These take long, or need more than Node: the files in ../shared, Slurm, Chromium, pdflatex, R, OR-Tools, Wine or the network. */
const APART = ["slow", "shared", "slurm", "browser", "latex", "package", "irace", "or-tools", "wine"];
const limits = { testTimeout: 120_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: ["test/{instance-gen,solvers,harness}/**/*.test.ts"], ...limits } },
      ...APART.map((name) => ({ test: { name, include: [`test/${name}/*.test.ts`], ...limits } })),
    ],
  },
});
