import { SingleBar } from "cli-progress";
import { note } from "../../common/messages.ts";
import { count, duration } from "../../common/words.ts";
import { expectedMs } from "../plan/budget-rule.ts";
import { type PlannedRun, slotName } from "../plan/plan.ts";
import { isFailed, type RunRecord } from "../store/record.ts";
import type { Observer } from "./runner.ts";

const LOG_EVERY_MS = 15_000;
const FAILURES_SHOWN = 20;

/** A bar on a terminal, and plain lines in a log. The time left goes by the runs' budgets, not by their number. */
export class Progress implements Observer {
  private bar: SingleBar | undefined;
  private startedAt = 0;
  private loggedAt = 0;
  private total = 0;
  private done = 0;
  private failed = 0;
  private totalCost = 0;
  private doneCost = 0;

  started(pending: PlannedRun[], alreadyDone: number, concurrency: number): void {
    this.startedAt = this.loggedAt = performance.now();
    this.done = alreadyDone;
    this.total = alreadyDone + pending.length;
    this.totalCost = pending.reduce((sum, { budget }) => sum + expectedMs(budget), 0);
    if (pending.length === 0) {
      note(`All ${count(this.total, "run")} are there already.`);
      return;
    }
    const resumed = alreadyDone > 0 ? ` (${count(alreadyDone)} done before)` : "";
    const bound = pending.every(({ budget }) => "timeMs" in budget) ? "up to" : "roughly";
    const time = `${bound} ${duration(this.totalCost)} of processor time, ${duration(this.totalCost / concurrency)} on the clock`;
    note(`${count(pending.length, "run")} to do${resumed}, ${concurrency} at a time. Estimate: ${time}.`);
    if (!process.stderr.isTTY) return;
    this.bar = new SingleBar({ format: "{bar} {status}", barsize: 25, linewrap: true, clearOnComplete: true });
    this.bar.start(this.totalCost, 0, { status: this.status() });
  }

  finished(record: RunRecord): void {
    this.done++;
    this.doneCost += expectedMs(record.budget);
    if (isFailed(record) && ++this.failed <= FAILURES_SHOWN) {
      this.announce(`${record.status}: ${slotName(record)}: ${record.message}`);
    }
    if (this.bar) this.bar.update(this.doneCost, { status: this.status() });
    else if (performance.now() - this.loggedAt >= LOG_EVERY_MS) {
      this.loggedAt = performance.now();
      note(this.status());
    }
  }

  ended(): void {
    this.bar?.stop();
    this.bar = undefined;
    if (this.doneCost > 0) note(`${this.tally()} after ${duration(performance.now() - this.startedAt)}.`);
  }

  warn = (text: string): void => this.announce(`warning: ${text}`);

  announce(text: string): void {
    if (this.bar) process.stderr.write("\r\x1b[K");
    note(text);
  }

  private tally(): string {
    return `${count(this.done)} of ${count(this.total, "run")}${this.failed > 0 ? `, ${count(this.failed)} failed` : ""}`;
  }

  private status(): string {
    if (this.doneCost === 0) return this.tally();
    const leftMs = ((performance.now() - this.startedAt) * (this.totalCost - this.doneCost)) / this.doneCost;
    return `${this.tally()}, ${duration(Math.max(0, leftMs))} left`;
  }
}
