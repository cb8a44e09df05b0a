import { existsSync, readFileSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin, transform } from "esbuild";
import { digest } from "../../../instance-gen/digest.ts";
import { InputError, messageOf } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import type { Code } from "./program.ts";
import { isFile } from "./program.ts";

export interface Bundle extends Code {
  /** One ES module that can be imported from anywhere. */
  code: string;
  /** A digest of the plug-in and of the files that it imports by path. */
  version: string;
}

/** Leaves packages out of the bundle, by absolute address. `fsisp` is always the running copy, installed there or not. */
function linkPackages(linked: Set<string>): Plugin {
  return {
    name: "link-packages",
    setup(bundler): void {
      bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === "nested" || kind === "entry-point" || isBuiltin(path) || isAbsolute(path)) return undefined;
        const found =
          path === "fsisp"
            ? { path: packagePath("dist/harness/library.js"), errors: [] }
            : await bundler.resolve(path, { kind, resolveDir, pluginData: "nested" });
        if (found.errors.length > 0) return { errors: found.errors };
        if (path !== "fsisp") linked.add(path);
        return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
      });
    },
  };
}

const KNOWS_ITS_PLACE = /import\.meta|__dirname|__filename/;

/** The files that a source names from its own place. Hidden ones may hold secrets, and must not reach a folder that is passed on. */
function dataBeside(path: string, source: string): string[] {
  const texts = KNOWS_ITS_PLACE.test(source) ? [...source.matchAll(/(?<=["'`}])[^"'`\n{}]{1,200}(?=["'`])/g)] : [];
  return texts
    .map(([text]) => text)
    .filter((text) => !/(^|[/\\])\.[^./\\]/.test(text))
    .map((text) => join(dirname(path), text))
    .filter(isFile);
}

/** In the bundle, each file still knows where it lay, so that it finds the data beside it. */
const keepAddresses: Plugin = {
  name: "keep-addresses",
  setup(bundler): void {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!KNOWS_ITS_PLACE.test(source)) return undefined;
      const [url, filename, folder] = [pathToFileURL(path).href, path, dirname(path)].map((text) =>
        JSON.stringify(text),
      );
      const define = {
        "import.meta.url": url,
        "import.meta.filename": filename,
        "import.meta.dirname": folder,
        __filename: filename,
        __dirname: folder,
      };
      const loader = path.endsWith("ts") ? "ts" : "js";
      const { code } = await transform(source, { loader, sourcefile: basename(path), sourcemap: "inline", define });
      return { contents: code, loader: "js" };
    });
  },
};

export async function bundlePlugin(file: string): Promise<Bundle> {
  if (!existsSync(file)) throw new InputError(`the plug-in ${file} does not exist.`);
  const path = realpathSync(file);
  const packages = new Set<string>();
  const folder = dirname(path);
  const url = JSON.stringify(pathToFileURL(path).href);
  const { outputFiles, metafile } = await build({
    entryPoints: [path],
    absWorkingDir: folder,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    target: `node${process.versions.node}`,
    logLevel: "silent",
    plugins: [linkPackages(packages), keepAddresses],
    // The copy in a results folder finds its packages where the command runs.
    nodePaths: [resolve("node_modules")],
    banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
    footer: { js: `//# sourceURL=bundled-plug-in` },
    // So that a stack trace has the files and lines of the source.
    sourcemap: "inline",
    sourcesContent: false,
  }).catch((error: unknown) => {
    throw new InputError(`the plug-in ${file} does not compile. ${messageOf(error)}`);
  });
  const inputs = Object.keys(metafile.inputs).map((input) => resolve(folder, input));
  const sources = inputs.map((input) => readFileSync(input, "utf8"));
  return {
    code: outputFiles[0].text,
    version: digest(sources.toSorted()),
    files: [...new Set([path, ...inputs, ...inputs.flatMap((input, index) => dataBeside(input, sources[index]))])],
    needs: [...packages],
  };
}
