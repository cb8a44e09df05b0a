import { existsSync, rmSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { generateInstance, solve } from "../../../harness/library.ts";
import { Workspace } from "../../support/cli.ts";

const NAME = "ta011-x2-i00";
const BOUNDS = `bounds --file b.json --instances ${NAME} --workers 2`;
const whole = await solve(generateInstance(NAME), { workers: 2, solver: "bnb", budget: { work: 1e9 } });
const PROVED = { proved: true, makespan: whole.makespan, lowerBound: whole.makespan };
const entryOf = (user) => JSON.parse(user.read("b.json")).entries[0];

test.each([
  ["ta051-x2-i00", "--workers 2"],
  ["ta051-x2-i00", "--workers 1 --solver bnb"],
  ["ta041-x2-i00", "--workers 2 --non-permutation"],
])("solve %s %s gives the same answer on any number of threads", async (name, flags) => {
  const answerOn = async (threads) => {
    const { elapsedMs, ...rest } = await new Workspace().json(
      `solve ${name} ${flags} --work 3e6 --concurrency ${threads}`,
    );
    return rest;
  };
  const [one, three] = await Promise.all([1, 3].map(answerOn));
  expect(one.status).toBe("feasible");
  expect(three).toEqual(one);
});

test("short calls add up to a proof that none of them reaches alone", async () => {
  const [saving, forgetting] = [new Workspace(), new Workspace()];
  const call = (user) => user.succeed(`${BOUNDS} --work 100000 --concurrency 1`);
  for (let calls = 0; calls < 20 && !(calls > 0 && entryOf(saving).proved); calls++) {
    await Promise.all([call(saving), call(forgetting)]);
    rmSync(forgetting.at("b.trees.json"), { force: true });
  }
  expect(entryOf(saving)).toMatchObject(PROVED);
  expect(entryOf(forgetting).proved).toBe(false);
});

test("a proof in shards needs every shard, and ends with the same optimum", async () => {
  const user = new Workspace();
  const search = (shards) => Promise.all(shards.map((shard) => user.succeed(`${BOUNDS} --work 1e9 --shard ${shard}`)));
  expect((await user.fsisp(`${BOUNDS} --shard 1/3`)).stderr).toContain("Run bounds once without shards");
  await user.succeed(`${BOUNDS} --work 20000`);
  expect((await user.fsisp(`${BOUNDS} --merge`)).stderr).toContain("no shard's result");
  await search(["1/3", "3/3"]);
  const late = user.read("b.shards/1-of-3.json");
  expect((await user.succeed(`${BOUNDS} --merge`)).stderr).toContain("2 of 3 shards came back");
  expect(entryOf(user).proved).toBe(false);

  // A result of the earlier split must not stand in for a shard of this one.
  await search(["2/3", "3/3"]);
  user.write("b.shards/1-of-3.json", late);
  await user.succeed(`${BOUNDS} --merge`);
  expect(entryOf(user).proved).toBe(false);

  await search(["1/2", "2/2"]);
  await user.succeed(`${BOUNDS} --merge`);
  expect(entryOf(user)).toMatchObject(PROVED);
});

test("a proof goes on after a kill, but not from trees that were edited", async () => {
  const user = new Workspace();
  await user.succeed(`${BOUNDS} --work 100000`);
  const killed = user.fsisp(`${BOUNDS} --work 1e9 --shard 1/2`);
  await vi.waitUntil(() => existsSync(user.at("b.shards")), { timeout: 60_000, interval: 5 });
  killed.child.kill("SIGKILL");
  await killed;

  const saved = user.read("b.trees.json");
  const edited = JSON.parse(saved);
  edited.content[`${NAME}/2`][0].open = [];
  user.write("b.trees.json", edited);
  expect(await user.fsisp(BOUNDS)).toMatchObject({ status: 2, stderr: expect.stringContaining("changed after") });

  user.write("b.trees.json", saved);
  await user.succeed(`${BOUNDS} --work 1e9`);
  expect(entryOf(user)).toMatchObject(PROVED);
});
