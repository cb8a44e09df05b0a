import { readFileSync } from "node:fs";
import { requireWithinLimit } from "../../instance-gen/limits.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import type { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";

type Address = { value: number };
export type Shift = (length: number, count: number, limit: number) => number;

/** See `assembly/` for what these do. */
interface Exports {
  memory: WebAssembly.Memory;
  inputAt: Address;
  sequenceAt: Address;
  workersAt: Address;
  candidatesAt: Address;
  resultAt: Address;
  pairsAt: Address;
  movesAt: Address;
  blocksAt: Address;
  layOut(jobs: number, columns: number, doubledColumn: number): void;
  prepareInsertions(): void;
  shiftKeepingWorkers: Shift;
  shiftFinishingFirst: Shift;
  insertKeepingWorkers(length: number, job: number, byIdleTime: boolean): void;
  insertInOneVector(length: number, job: number): void;
  makespanKeepingWorkers(length: number): number;
  releasesAndTails(length: number, job: number, firstPosition: number): void;
  preparePassing(capacity: number, beyondAnyPath: number): void;
  shiftPassing(blocks: number, count: number, limit: number, mayPass: boolean, firstPosition: number): number;
  makespanPassing(blocks: number): number;
  prepareBeam(): void;
  startBeam(from: number, to: number, width: number, window: number): void;
  deepenBeam(backward: boolean, limit: number): number;
  finishBeam(): void;
  prepareSearch(): void;
  resumeLevel(count: number, taken: number, limit: number): void;
  leaveLevel(limit: number): void;
  startSearch(limit: number): void;
  search(limit: number, maxSteps: number): number;
}

/** The narrowest first. A lane must hold one more than the longest makespan. */
const LANE_TYPES = [
  { name: "u16", largest: 2 ** 16 - 1, List: Uint16Array },
  { name: "i32", largest: 2 ** 31 - 1, List: Int32Array },
  { name: "f64", largest: 2 ** 53, List: Float64Array },
];
type LaneType = (typeof LANE_TYPES)[number];

const modules = new Map<LaneType, WebAssembly.Module>();
const kernels = new Map<string, Kernel>();

function moduleOf(type: LaneType): WebAssembly.Module {
  const module =
    modules.get(type) ?? new WebAssembly.Module(readFileSync(packagePath(`dist/kernel/${type.name}.wasm`)));
  modules.set(type, module);
  return module;
}

/** Compiles the kernels now, so that no run pays for it. */
export function compileKernels(): void {
  for (const type of LANE_TYPES) moduleOf(type);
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
  moves = new Int32Array();
  result = new Float64Array();
  pairs: ArrayLike<number> = [];

  private constructor(private readonly type: LaneType) {
    this.code = new WebAssembly.Instance(moduleOf(type)).exports as unknown as Exports;
    this.lanes = 16 / type.List.BYTES_PER_ELEMENT;
  }

  /** The kernel whose lanes are wide enough for this shop. */
  static for(
    shop: Shop,
    purpose: "insertions" | "beam" | "tree" | "passing",
    longestPath: number = shop.horizon,
  ): Kernel {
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
    const doubled = shop.doubled ? (shop.machine as number) : Infinity;
    const columns = shop.machines + Number(shop.doubled);
    code.layOut(shop.jobs, columns, shop.doubled ? doubled : -1);
    const input = new Float64Array(code.memory.buffer, code.inputAt.value);
    for (let column = 0; column < columns; column++) {
      const machine = column > doubled ? column - 1 : column;
      const worker = Number(column === doubled + 1);
      for (let job = 0; job < shop.jobs; job++) input[job * columns + column] = shop.time(job, machine, worker);
      input[shop.jobs * columns + column] = shop.leastHeads[machine];
      input[(shop.jobs + 1) * columns + column] = shop.leastTails[machine];
    }
    prepare();
    this.shop = shop;
    this.renewViews();
  }

  /** Growing the memory detaches older views. */
  renewViews(): void {
    const { code } = this;
    const { jobs } = this.shop as Shop;
    const { buffer } = code.memory;
    this.jobs = new Int32Array(buffer, code.sequenceAt.value, jobs);
    this.workers = new Uint8Array(buffer, code.workersAt.value, jobs);
    this.candidates = new Int32Array(buffer, code.candidatesAt.value, jobs);
    this.result = new Float64Array(buffer, code.resultAt.value, 3);
    this.pairs = new this.type.List(buffer, code.pairsAt.value);
    this.blocks = new Int32Array(buffer, code.blocksAt.value);
    this.moves = new Int32Array(buffer, code.movesAt.value);
  }

  /** Makes this the sequence that the kernel sees. */
  show(sequence: Sequence, prepare: () => void = this.code.prepareInsertions): void {
    if (this.shop !== sequence.shop) this.load(sequence.shop, prepare);
    this.jobs.set(sequence.jobs);
    if (sequence.shop.doubled) this.workers.set(sequence.workers);
  }
}
