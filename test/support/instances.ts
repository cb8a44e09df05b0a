import fc from "fast-check";

/** The example on the paper's slides. */
const workerTimes = [
  [2, 4, 2, null],
  [1, 1, 4, null],
  [4, 2, 1, null],
  [1, 4, 2, null],
];
export const example = {
  name: "example",
  regular: [
    [1, 2, 2, 1],
    [1, 1, 2, 2],
    [2, 1, 1, 2],
    [1, 3, 2, 1],
  ],
  workers: [
    { name: "W1", times: workerTimes },
    { name: "W2", times: workerTimes },
  ],
};

/** Zeros and ties, usual times, and times that need each of the wider lanes. */
export const LONGEST_TIMES = [2, 99, 9000, 70_000, 2 ** 40];

export function instances({ minJobs = 1, maxJobs, minMachines = 1, maxMachines = 4, longest = LONGEST_TIMES }) {
  const sizes = fc.tuple(
    fc.integer({ min: minJobs, max: maxJobs }),
    fc.integer({ min: minMachines, max: maxMachines }),
    fc.constantFrom(...longest),
  );
  return fc.noBias(
    sizes.chain(([jobs, machines, max]) => {
      const row = fc.array(fc.integer({ min: 0, max }), { minLength: machines, maxLength: machines });
      const table = fc.array(row, { minLength: jobs, maxLength: jobs });
      return fc.tuple(table, table, table).map(([regular, first, second]) => ({
        name: "random",
        regular,
        workers: [
          { name: "W1", times: first },
          { name: "W2", times: second },
        ],
      }));
    }),
  );
}

export const workerCounts = fc.constantFrom(0, 1, 2);
export const seeded = (numRuns) => ({ seed: 2015, numRuns });
