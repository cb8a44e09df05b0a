import { contentHash, digest, type Instance, range, sizeOf } from "../../instance-gen/instance.ts";
import { Budget, type Limit } from "../../solvers/budget.ts";
import { Contender } from "../../solvers/race/contender.ts";
import { branchAndBound, hybrid } from "../../solvers/race/solvers.ts";
import { Random } from "../../solvers/random.ts";
import { Sequence } from "../../solvers/sequence.ts";
import { type Shop, shopsOf } from "../../solvers/shop.ts";
import type { Candidate } from "../../solvers/solution.ts";
import type { Entry } from "./catalogue.ts";

export interface Member {
  instance: Instance;
  known?: Entry;
  /** Checked schedules from results folders. */
  offers: Candidate[];
}

/** Instances that differ only in which machines the workers can operate, so that they share their subproblems. */
export interface Family {
  members: Member[];
  workers: 1 | 2;
  solver: "bnb" | "hybrid";
  /** For each member that is still open. */
  limit: Limit;
  seed: number;
}

function timesOf(shop: Shop): string {
  const row = (job: number): number[] => range(shop.machines).map((machine) => shop.time(job, machine));
  const secondWorker = shop.doubled ? range(shop.jobs).map((job) => shop.time(job, shop.machine as number, 1)) : [];
  return digest([shop.machine, range(shop.jobs).map(row), secondWorker]);
}

function entryOf(instance: Instance, workers: 1 | 2, contenders: Contender[]): Entry {
  const best = contenders.toSorted((a, b) => a.makespan - b.makespan)[0].best as Sequence;
  const machineBounds = range(sizeOf(instance).machines).map(
    (machine) => contenders.find(({ shop }) => shop.machine === machine)?.lowerBound ?? null,
  );
  const lowerBound = Math.min(...contenders.map((contender) => contender.lowerBound));
  const proved = lowerBound === best.makespan;
  const schedule = { ...best.toSchedule(), machine: best.shop.machine as number };
  return {
    instance: instance.name,
    hash: contentHash(instance),
    workers,
    proved,
    lowerBound,
    ...schedule,
    machineBounds,
  };
}

/** Runs on a thread, and returns entries that are at least as good as the known ones. */
export default function improveFamily({ members, workers, solver, limit, seed }: Family): Entry[] {
  const shared = new Map<string, Contender>();
  const fields = members.map(({ instance, known, offers }) => {
    const contenders = shopsOf({ instance, workers }).map((shop) => {
      const contender = shared.get(timesOf(shop)) ?? new Contender(shop);
      shared.set(timesOf(shop), contender);
      contender.lowerBound = Math.max(contender.lowerBound, known?.machineBounds[shop.machine as number] ?? 0);
      for (const offer of known ? [known, ...offers] : offers) {
        if (offer.machine === shop.machine) contender.offer(Sequence.of(contender.shop, offer));
      }
      return contender;
    });
    return { instance, contenders };
  });

  // With the fewest machines the optimum is highest, so what is proved there also settles those machines for the rest.
  const random = new Random(seed);
  for (const { instance, contenders } of fields.toSorted((a, b) => a.contenders.length - b.contenders.length)) {
    const context = { instance, workers, budget: Budget.start(limit), random, seed, parameters: {} };
    (solver === "bnb" ? branchAndBound : hybrid)(context, contenders);
  }
  return fields.map(({ instance, contenders }) => entryOf(instance, workers, contenders));
}
