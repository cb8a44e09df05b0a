// Node 20 cannot run TypeScript, so this bundles test/bench. The code under measurement stays that of dist/.
import { relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outfile = "node_modules/.cache/fsisp/bench.mjs";

/** @type {import("esbuild").Plugin} */
const builtSources = {
  name: "built sources",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\.\/\.\.\// }, ({ path, resolveDir }) => {
      const built = resolve("dist", relative(".", resolve(resolveDir, path))).replace(/\.ts$/, ".js");
      return { path: pathToFileURL(built).href, external: true };
    });
  },
};

await build({
  entryPoints: ["test/bench/main.ts"],
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [builtSources],
  outfile,
});
await import(pathToFileURL(outfile).href);
