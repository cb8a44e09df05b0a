// CP-SAT's work on the catalogue. It shares no code with our tree, so a proof of both is much harder to doubt.

import { InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { checkSolution, timetable } from "../checker.ts";
import type { Program } from "../experiment/plan/program.ts";
import { variantOf } from "../experiment/plan/variants.ts";
import { runOnce } from "../experiment/run/external.ts";
import { checked } from "../experiment/run/outcome.ts";
import type { Entry } from "../experiment/store/catalogue.ts";
import { credited, type Offer, offerOf } from "./credit.ts";
import type { InstanceGroup, MemberProgress } from "./instance-group.ts";
import { shopKey } from "./trees.ts";

/** It is a finding, and no fault of the input. */
class Disagreement extends InputError {
  readonly exitCode = 1;
}

/** What a bound can be about: the workers at one machine, or all staffings of a team. Related instances share `key`. */
interface Place {
  machine: number | null;
  key: string;
}

function placesOf(instance: Instance, variant: Variant): Place[] {
  if (variant.staffingRule) return [{ machine: null, key: instance.name }];
  return shopsOf({ instance, ...variant }).map((shop) => ({ machine: shop.machine, key: shopKey(shop) }));
}

function boundAt(
  { lowerBound, machineBounds }: Pick<Entry, "lowerBound" | "machineBounds">,
  { machine }: Place,
): number {
  return machine === null ? lowerBound : (machineBounds?.[machine] ?? 0);
}

/** The highest bound so far on each place. */
class Bounds extends Map<string, number> {
  at = ({ key }: Place): number => this.get(key) ?? 0;

  raise(places: Place[], boundOf: (place: Place) => number): void {
    for (const place of places) this.set(place.key, Math.max(this.at(place), boundOf(place)));
  }
}

export function awaitsConfirmation({ proved, boundBy, confirmedBy }: Entry): boolean {
  return proved && !confirmedBy && !boundBy.some((engine) => engine.startsWith("cp-sat"));
}

/** Every member needs an entry. An open one may use all known bounds. To confirm a proof, CP-SAT gets only its own. */
export async function improveWithCpSat(group: InstanceGroup, program: Program): Promise<MemberProgress[]> {
  const { limit: budget, seed, engine } = group;
  const variant = variantOf(group);
  const members = group.members.map((one) => ({
    ...one,
    known: { ...(one.known as Entry), instance: one.instance.name },
    places: placesOf(one.instance, variant),
  }));
  const related: (Entry | Offer)[] = members.flatMap(({ known, offers }) => [known, ...offers]);
  const [all, own] = [new Bounds(), new Bounds()];
  for (const { known, places } of members) {
    all.raise(places, (place) => boundAt(known, place));
    if (known.confirmedBy === engine) own.raise(places, () => known.makespan);
  }
  const bestFor = (instance: Instance, known: Entry): Entry | Offer =>
    [known, ...related]
      .filter((one) => checkSolution(instance, variant.workers, one, variant).valid)
      .reduce((best, one) => (one.makespan < best.makespan ? one : best));

  // With the fewest places the optimum is highest, so what is proved there also settles those for the rest.
  for (const { instance, known, places } of members.toSorted((a, b) => a.places.length - b.places.length)) {
    if (known.proved && !awaitsConfirmation(known)) continue;
    const best = bestFor(instance, known);
    const closed = places.filter((place) => (known.proved ? own : all).at(place) >= best.makespan);
    if (closed.length === places.length) continue;
    const parameters = {
      known: {
        makespan: best.makespan,
        machine: best.machine ?? null,
        operations: timetable(instance, scheduleIn({ instance, ...variant }, best)),
      },
      closed: closed.map(({ machine }) => machine),
    };
    const answer = await runOnce(program, { instance, ...variant, seed, budget, parameters });
    related.push(offerOf(checked({ instance, perUnit: 1 }, variant, answer), engine));
    for (const bounds of [all, own]) bounds.raise(places, (place) => boundAt(answer.solution as Entry, place));
  }

  return members.map(({ instance, known, places, trees }) => {
    const best = bestFor(instance, known);
    const [{ makespan }, place] = [best, places.find(({ machine }) => machine === (best.machine ?? null)) as Place];
    if (all.at(place) > makespan) {
      const claimant = own.at(place) > makespan ? engine : known.boundBy.join(" and ");
      throw new Disagreement(
        `${instance.name} with ${variant.workers} worker(s): the engines disagree. By ${claimant} no schedule is shorter than ` +
          `${all.at(place)}, but ${best.scheduleBy} has this one, which passed the checker: ${JSON.stringify(offerOf(best, best.scheduleBy))}. ` +
          "The entry stays as it was. Please report this.",
      );
    }
    if (known.proved) {
      const confirms = awaitsConfirmation(known) && places.every((one) => own.at(one) >= makespan);
      return { known: confirms ? { ...known, confirmedBy: engine } : known, trees };
    }
    const lowerBound = Math.min(...places.map(all.at));
    const machineBounds = known.machineBounds?.map((_, at) => {
      const there = places.find(({ machine }) => machine === at);
      return there ? all.at(there) : null;
    });
    const { sequence, ...schedule } = offerOf(best, best.scheduleBy) as Partial<Entry>;
    const orders = variant.nonPermutation
      ? { sequences: scheduleIn({ instance, ...variant }, best).orders }
      : { sequence };
    const finding = { ...known, ...schedule, ...orders, proved: lowerBound === makespan, lowerBound, machineBounds };
    return { known: credited(finding, known, engine, related), trees: finding.proved ? [] : trees };
  });
}
