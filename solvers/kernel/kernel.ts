import { BINARIES } from "#kernel";
import { requireWithinLimit } from "../../instance-gen/limits.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import type { BlockSequence } from "./block-sequence.ts";
import { Result, type TreeStatus, View } from "./layout.ts";

export type Shift = (length: number, count: number, limit: number) => number;

/** See `assembly/` for what these do. */
interface Exports {
  memory: WebAssembly.Memory;
  addressOf(view: View): number;
  layOut(jobs: number, columns: number, pairs: number, hasSkips: boolean): void;
  markPairs(): void;
  prepareInsertions(): void;
  shiftKeepingWorkers: Shift;
  shiftFinishingFirst: Shift;
  shiftAmongPairs: Shift;
  insertAmongPairs(length: number, job: number, limit: number): void;
  makespanAmongPairs(length: number): number;
  insertKeepingWorkers(length: number, job: number, byIdleTime: boolean): void;
  insertInOneVector(length: number, job: number): void;
  makespanKeepingWorkers(length: number): number;
  releasesAndTails(length: number, job: number, firstPosition: number): void;
  preparePassing(capacity: number): void;
  tunePasses(penalty: number, margin: number): void;
  insertPassing(blocks: number, limit: number, mayPass: boolean, firstPosition: number, pair: number): void;
  shiftPassing(...args: [...Parameters<Exports["insertPassing"]>, count: number, reach: number]): number;
  makespanPassing(blocks: number): number;
  enterWindow(from: number, to: number, blocks: number): void;
  leaveWindow(): void;
  prepareArchive(capacity: number, savedBytes: number): void;
  archiveBytes(): number;
  wasSeen(blocks: number, makespan: number): number;
  joinParts(blocks: number, limit: number, margin: number): number;
  prepareBeam(): void;
  startBeam(from: number, to: number, width: number, visible: number): void;
  deepenBeam(backward: boolean, limit: number): number;
  finishBeam(): void;
  prepareSearch(): void;
  resetCouples(): void;
  resumeLevel(count: number, taken: number, limit: number): void;
  leaveLevel(limit: number): void;
  startSearch(limit: number): void;
  search(limit: number, maxSteps: number): TreeStatus;
}

/** The narrowest first. A lane must hold one more than the longest makespan. */
const LANE_TYPES = [
  { name: "u16", largest: 2 ** 16 - 1, List: Uint16Array },
  { name: "i32", largest: 2 ** 31 - 1, List: Int32Array },
  { name: "f64", largest: 2 ** 53, List: Float64Array },
];
type LaneType = (typeof LANE_TYPES)[number];
/** Each has a kernel of its own, so that searches which take turns do not unload each other's shop. */
type Purpose = "insertions" | "beam" | "tree" | "passing" | "archive";

const modules = new Map<string, WebAssembly.Module>();
const kernels = new Map<string, Kernel>();

/** `name` is that of a lane type, or "week". */
export function compiled(name: string): WebAssembly.Module {
  const bytes = (): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(BINARIES[name]), (char) => char.charCodeAt(0));
  const module = modules.get(name) ?? new WebAssembly.Module(bytes());
  modules.set(name, module);
  return module;
}

/** Compiles the kernels now, so that no run pays for it. */
export function compileKernels(): void {
  for (const type of LANE_TYPES) compiled(type.name);
}

/** A WebAssembly instance with views of its memory. It holds one shop at a time, so a thread needs only a few. */
export class Kernel {
  readonly code: Exports;
  readonly lanes: number;
  shop: Shop | undefined;
  jobs = new Int32Array();
  workers = new Uint8Array();
  candidates = new Int32Array();
  blocks = new Int32Array();
  positionsByColumn = new Int32Array();
  moves = new Int32Array();
  result = new Float64Array();
  releasesAndTails: ArrayLike<number> = [];

  private constructor(private readonly type: LaneType) {
    this.code = new WebAssembly.Instance(compiled(type.name)).exports as unknown as Exports;
    this.lanes = 16 / type.List.BYTES_PER_ELEMENT;
  }

  /** The kernel whose lanes are wide enough for this shop. */
  static for(shop: Shop, purpose: Purpose, longestPath: number = shop.horizon): Kernel {
    requireWithinLimit("jobs", shop.jobs);
    requireWithinLimit("machines", shop.machines);
    const type = LANE_TYPES.find(({ largest }) => longestPath < largest);
    if (!type) throw new RangeError("The times are too large to add up exactly.");
    const key = `${purpose}/${type.name}`;
    const kernel = kernels.get(key) ?? new Kernel(type);
    kernels.set(key, kernel);
    return kernel;
  }

  load(shop: Shop, prepare: () => void): void {
    const { code } = this;
    const { jobs, pairs, skips, leastHeads, leastTails } = shop;
    code.layOut(jobs, shop.machines + pairs.length, pairs.length, skips !== undefined);
    new Int32Array(code.memory.buffer, code.addressOf(View.PairColumns)).set(
      pairs.map((machine, pair) => machine + pair),
    );
    code.markPairs();
    const input = new Float64Array(code.memory.buffer, code.addressOf(View.Input));
    for (let machine = 0, column = 0; machine < shop.machines; machine++) {
      for (const times of shop.columns[machine]) {
        input.set(times, column * (jobs + 2));
        if (skips) new Uint8Array(code.memory.buffer, code.addressOf(View.Skips)).set(skips[machine], column * jobs);
        input[column * (jobs + 2) + jobs] = leastHeads[machine];
        input[column++ * (jobs + 2) + jobs + 1] = leastTails[machine];
      }
    }
    prepare();
    this.shop = shop;
    this.makeViews();
  }

  /** Call it after any function that allocates: growing the memory empties the older views. */
  renewViews(): void {
    if (this.result.length === 0) this.makeViews();
  }

  private makeViews(): void {
    const { addressOf, memory } = this.code;
    const { jobs, pairs } = this.shop as Shop;
    this.jobs = new Int32Array(memory.buffer, addressOf(View.Sequence), jobs);
    this.workers = new Uint8Array(memory.buffer, addressOf(View.Workers), jobs * Math.max(1, pairs.length));
    this.candidates = new Int32Array(memory.buffer, addressOf(View.Candidates), jobs);
    this.result = new Float64Array(memory.buffer, addressOf(View.Result), Result.Count);
    this.releasesAndTails = new this.type.List(memory.buffer, addressOf(View.ReleasesAndTails));
    this.blocks = new Int32Array(memory.buffer, addressOf(View.Blocks));
    this.positionsByColumn = new Int32Array(memory.buffer, addressOf(View.PositionsByColumn));
    this.moves = new Int32Array(memory.buffer, addressOf(View.Moves));
  }

  /** Makes this the sequence that the kernel sees. */
  show(sequence: Sequence, prepare: () => void = this.code.prepareInsertions): void {
    if (this.shop !== sequence.shop) this.load(sequence.shop, prepare);
    this.jobs.set(sequence.jobs);
    if (sequence.shop.doubled) this.workers.set(sequence.workers);
  }

  /** The same where jobs may pass, once the shop is loaded. */
  showBlocks({ blocks, blockCount, workers }: BlockSequence): void {
    const shown = this.blocks;
    for (let index = 0; index < blockCount; index++) shown[index] = blocks[index];
    this.workers.set(workers);
  }
}
