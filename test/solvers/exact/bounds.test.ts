import { expect, test } from "vitest";
import { tooHighBounds } from "../../support/bound-shops.ts";

test("no lower bound lies above the optimum with passing", () => {
  expect(tooHighBounds()).toEqual([]);
});
