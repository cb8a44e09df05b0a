import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../../../support/cli.ts";
import { example } from "../../../support/instances.ts";
import { plugin } from "../../../support/plugins.ts";

test.concurrent.each([
  [
    "shop.json",
    { ...example, regular: example.regular.toReversed() },
    /times of .* have changed/,
    "--instances shop.json",
  ],
])(
  "repeating a manifest is refused after %s has changed, until it is named again",
  async (file, content, cause, flag) => {
    const user = new Workspace({ "mine.mjs": plugin(), "shop.json": example });
    await user.succeed(
      "run --instances shop.json --solvers mine --plugin mine.mjs --replications 1 --work 5 --out first",
    );
    await user.succeed("run --config first/manifest.json --out same");
    user.write(file, content);
    const repeat = "run --config first/manifest.json --out again";
    expect(await user.fsisp(repeat)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
    expect(existsSync(user.at("again"))).toBe(false);
    await user.succeed(`${repeat} ${flag}`);
  },
);

test("an edited plug-in gives way to the folder's copy, until it is named again", async () => {
  const user = new Workspace({ "mine.mjs": plugin(), "shop.json": example });
  await user.succeed(
    "run --instances shop.json --solvers mine --plugin mine.mjs --replications 1 --work 5 --out first",
  );
  user.write("mine.mjs", plugin({ before: "context.random.uniform();" }));
  const keys = (folder) => user.records(folder).map(({ key }) => key);
  expect((await user.succeed("run --config first/manifest.json --out same")).stderr).toContain("runs the code stored");
  await user.succeed("run --config first/manifest.json --out other --rerun mine");
  expect(keys("same")).toEqual(keys("first"));
  expect(keys("other")).not.toEqual(keys("first"));
});
