import type { Instance } from "../../instance-gen/instance.ts";
import { contentHash, digest, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/budget.ts";
import { Budget } from "../../solvers/budget.ts";
import { PassingContender } from "../../solvers/passing/passing-contender.ts";
import { racePassing } from "../../solvers/passing/solver.ts";
import { Contender } from "../../solvers/race/contender.ts";
import type { Runner } from "../../solvers/race/race.ts";
import { branchAndBound, hybrid } from "../../solvers/race/solvers.ts";
import { Random } from "../../solvers/random.ts";
import { Sequence } from "../../solvers/sequence.ts";
import type { Shop } from "../../solvers/shop.ts";
import { shopsOf } from "../../solvers/shop.ts";
import type { AnyCandidate, Candidate, PassingCandidate } from "../../solvers/solution.ts";
import type { SolverContext, Variant } from "../../solvers/solver.ts";
import { variantOf } from "../../solvers/solver.ts";
import { scheduleIn } from "../store/record.ts";
import type { Entry } from "./catalogue.ts";

export interface Member {
  instance: Instance;
  known?: Entry;
  /** Checked schedules from results folders, and where jobs may pass, the best permutation schedule. */
  offers: AnyCandidate[];
}

/** Instances that differ only in which machines the workers can operate, so that they share their subproblems. */
export interface Family extends Variant {
  members: Member[];
  workers: 1 | 2;
  solver: "bnb" | "hybrid";
  /** For each member that is still open. */
  limit: Limit;
  seed: number;
}

/** How a problem's machines are set up, raced and read. */
interface Method<Entrant extends Runner & { lowerBound: number }> {
  create(shop: Shop): Entrant;
  offer(contender: Entrant, schedule: AnyCandidate): void;
  race(context: SolverContext, contenders: Entrant[]): unknown;
  scheduleOf(contender: Entrant): AnyCandidate;
}

const PASSING: Method<PassingContender> = {
  create: (shop) => new PassingContender(shop, shop.lowerBound),
  offer: (contender, schedule) => contender.offer(schedule),
  race: racePassing,
  scheduleOf: ({ best }) => best as PassingCandidate,
};

function permutationMethod(solver: Family["solver"]): Method<Contender> {
  return {
    create: (shop) => new Contender(shop),
    offer: (contender, schedule) => contender.offer(Sequence.of(contender.shop, schedule as Candidate)),
    race: solver === "bnb" ? branchAndBound : hybrid,
    scheduleOf: ({ best }) => (best as Sequence).toSchedule(),
  };
}

function timesOf(shop: Shop): string {
  const row = (job: number): number[] => range(shop.machines).map((machine) => shop.time(job, machine));
  const secondWorker = shop.doubled ? range(shop.jobs).map((job) => shop.time(job, shop.machine as number, 1)) : [];
  return digest([shop.machine, range(shop.jobs).map(row), secondWorker]);
}

function entryOf(
  instance: Instance,
  { workers, nonPermutation }: Family,
  contenders: Runner[],
  best: AnyCandidate,
): Entry {
  const machineBounds = range(sizeOf(instance).machines).map(
    (machine) => contenders.find(({ shop }) => shop.machine === machine)?.lowerBound ?? null,
  );
  const lowerBound = Math.min(...contenders.map((contender) => contender.lowerBound));
  return {
    instance: instance.name,
    hash: contentHash(instance),
    workers,
    ...(nonPermutation && { nonPermutation }),
    proved: lowerBound === best.makespan,
    lowerBound,
    ...best,
    machine: best.machine as number,
    machineBounds,
  };
}

function improveWith<Entrant extends Runner & { lowerBound: number }>(
  method: Method<Entrant>,
  family: Family,
): Entry[] {
  const { members, workers, limit, seed } = family;
  const shared = new Map<string, Entrant>();
  const fields = members.map(({ instance, known, offers }) => {
    const contenders = shopsOf({ instance, workers }).map((shop) => {
      const contender = shared.get(timesOf(shop)) ?? method.create(shop);
      shared.set(timesOf(shop), contender);
      contender.lowerBound = Math.max(contender.lowerBound, known?.machineBounds[shop.machine as number] ?? 0);
      for (const offer of known ? [scheduleIn(known), ...offers] : offers) {
        if (offer.machine === shop.machine) method.offer(contender, offer);
      }
      return contender;
    });
    return { instance, contenders };
  });

  // With the fewest machines the optimum is highest, so what is proved there also settles those machines for the rest.
  const random = new Random(seed);
  for (const { instance, contenders } of fields.toSorted((a, b) => a.contenders.length - b.contenders.length)) {
    method.race(
      { instance, ...variantOf(family), budget: Budget.start(limit), random, seed, parameters: {} },
      contenders,
    );
  }
  return fields.map(({ instance, contenders }) => {
    const [leader] = contenders.toSorted((a, b) => a.makespan - b.makespan);
    return entryOf(instance, family, contenders, method.scheduleOf(leader));
  });
}

/** Runs on a thread, and returns entries that are at least as good as the known ones. */
export default function improveFamily(family: Family): Entry[] {
  return family.nonPermutation ? improveWith(PASSING, family) : improveWith(permutationMethod(family.solver), family);
}
