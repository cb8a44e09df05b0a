import { defineConfig } from "vitest/config";

/**
 * A test's suite is in its name, as in check.slow.test.ts. These take long, or need more than Node: the files in
 * ../shared, Slurm, Chromium, pdflatex, R, OR-Tools, Wine or the network.
 */
const APART = ["slow", "shared", "slurm", "browser", "latex", "package", "irace", "or-tools", "wine"];
const limits = { testTimeout: 120_000, hookTimeout: 180_000 };
const filesOf = (suite: string): string => `test/**/*.${suite}.test.ts`;

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: APART.map(filesOf), ...limits } },
      ...APART.map((name) => ({ test: { name, include: [filesOf(name)], ...limits } })),
    ],
  },
});
