import type { Instance } from "../../instance-gen/instance.ts";
import { contentHash, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/budget.ts";
import { Budget } from "../../solvers/budget.ts";
import { PassingContender } from "../../solvers/passing/passing-contender.ts";
import { racePassing } from "../../solvers/passing/solver.ts";
import { Contender } from "../../solvers/race/contender.ts";
import type { Crew } from "../../solvers/race/errands.ts";
import { Proof } from "../../solvers/race/proof.ts";
import type { Runner } from "../../solvers/race/race.ts";
import type { RaceContext } from "../../solvers/race/solvers.ts";
import { branchAndBound, hybrid } from "../../solvers/race/solvers.ts";
import { Random } from "../../solvers/random.ts";
import { Sequence } from "../../solvers/sequence.ts";
import type { Shop } from "../../solvers/shop.ts";
import { shopsOf } from "../../solvers/shop.ts";
import type { AnyCandidate, Candidate, PassingCandidate } from "../../solvers/solution.ts";
import type { Variant } from "../../solvers/solver.ts";
import { variantOf } from "../../solvers/solver.ts";
import { scheduleIn } from "../store/record.ts";
import type { Entry } from "./catalogue.ts";
import type { SavedTree } from "./trees.ts";
import { shopKey, treeFor } from "./trees.ts";

export interface Member {
  instance: Instance;
  known?: Entry;
  /** Checked schedules from results folders, and where jobs may pass, the best permutation schedule. */
  offers: AnyCandidate[];
  trees: SavedTree[];
}

export type Progress = { known: Entry; trees: SavedTree[] };

/** Instances that differ only in which machines the workers can operate, so that they share their subproblems. */
export interface Family extends Variant {
  members: Member[];
  workers: 1 | 2;
  solver: "bnb" | "hybrid";
  /** For each member that is still open. */
  limit: Limit;
  /** See `branchAndBound`. */
  liftShare: number;
  seed: number;
}

/** How a problem's machines are set up, raced and read. */
interface Method<Entrant extends Runner & { lowerBound: number }> {
  create(shop: Shop): Entrant;
  offer(contender: Entrant, schedule: AnyCandidate): void;
  race(context: RaceContext, contenders: Entrant[]): Promise<unknown>;
  scheduleOf(contender: Entrant): AnyCandidate;
  unfinished(contenders: Entrant[]): SavedTree[];
}

const PASSING: Method<PassingContender> = {
  create: (shop) => new PassingContender(shop, shop.lowerBound),
  offer: (contender, schedule) => contender.offer(schedule),
  race: racePassing,
  scheduleOf: ({ best }) => best as PassingCandidate,
  unfinished: () => [],
};

function permutationMethod({ solver, liftShare, members }: Family): Method<Contender> {
  const trees = members.flatMap((member) => member.trees);
  const treesOf = (contenders: Contender[]): SavedTree[] => {
    const incumbent = Math.min(...contenders.map(({ makespan }) => makespan));
    return contenders.map(({ shop }) => treeFor(trees, shopKey(shop), incumbent));
  };
  return {
    create: (shop) => new Contender(shop),
    // Through a sequence, which drops all else that the record holds.
    offer: (contender, schedule) => contender.offer(Sequence.of(contender.shop, schedule as Candidate).toSchedule()),
    async race(context, contenders) {
      // Members that share a shop can have different incumbents, and then need different trees of it.
      for (const [index, tree] of treesOf(contenders).entries()) {
        contenders[index].proof = new Proof(contenders[index].shop, tree);
      }
      await (solver === "bnb" ? branchAndBound(context, contenders, liftShare) : hybrid(context, contenders));
      trees.push(...contenders.map(({ shop, proof }) => ({ ...proof.tree, shop: shopKey(shop) })));
    },
    scheduleOf: ({ best }) => best as Candidate,
    unfinished: (contenders) =>
      treesOf(contenders).filter(({ limit, nodes }, index) => nodes > 0 && contenders[index].lowerBound < limit),
  };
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

async function improveWith<Entrant extends Runner & { lowerBound: number }>(
  method: Method<Entrant>,
  family: Family,
  crew?: Crew,
): Promise<Progress[]> {
  const { members, workers, limit, seed } = family;
  const shared = new Map<string, Entrant>();
  const fields = members.map(({ instance, known, offers }) => {
    const contenders = shopsOf({ instance, workers }).map((shop) => {
      const contender = shared.get(shopKey(shop)) ?? method.create(shop);
      shared.set(shopKey(shop), contender);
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
    await method.race(
      { instance, ...variantOf(family), budget: Budget.start(limit), random, seed, parameters: {}, crew },
      contenders,
    );
  }
  return fields.map(({ instance, contenders }) => {
    const [leader] = contenders.toSorted((a, b) => a.makespan - b.makespan);
    const known = entryOf(instance, family, contenders, method.scheduleOf(leader));
    return { known, trees: method.unfinished(contenders) };
  });
}

/** Runs on a thread, or with a crew. Its entries are at least as good as the known ones. */
export default function improveFamily(family: Family, crew?: Crew): Promise<Progress[]> {
  return family.nonPermutation
    ? improveWith(PASSING, family, crew)
    : improveWith(permutationMethod(family), family, crew);
}
