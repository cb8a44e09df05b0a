// Bundles harness/planner/page into one HTML file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";

/** @param {string} entry @param {object} options @returns {Promise<{ text: string, inputs: string[] }>} */
async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    ...{ entryPoints: [`harness/planner/page/${entry}`], outdir: "none", write: false, metafile: true },
    ...{ bundle: true, minify: true, target: "es2023", legalComments: "none", ...options },
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { text: outputFiles[0].text, inputs: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0) };
}

/** The file is passed on alone, so it carries the licences of what is in it. @param {string[]} inputs @returns {string} */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
      const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
      return `${name}\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}`.replaceAll("--", "- -");
    })
    .join("\n\n");
}

/** @param {string} text @returns {string} */
function allowed(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** @returns {Promise<string>} */
export async function pageHtml() {
  // The page offers no integer programs.
  const worker = await bundle("worker/main.ts", {
    external: ["highs"],
    alias: { "node:crypto": "./harness/planner/page/worker/crypto.ts" },
  });
  const [page, style] = [
    await bundle("main.tsx", { define: { WORKER_CODE: JSON.stringify(worker.text) } }),
    await bundle("style.css"),
  ];
  // Within a script, this would hide its end from the HTML parser.
  const script = page.text.replaceAll("<!--", "\\x3c!--");
  const policy = [
    "default-src 'none'",
    `script-src ${allowed(script)} 'wasm-unsafe-eval'`,
    `style-src ${allowed(style.text)}`,
    ...["worker-src blob:", "img-src data:", "base-uri 'none'", "form-action 'none'"],
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="fsisp page">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Who goes where? A plan for your line</title>
<style>${style.text}</style>
</head>
<body>
<noscript>This page needs JavaScript. If you see it within a mail, save the file first and open it with a double click.</noscript>
<script>${script}</script>
</body>
</html>
<!--
${licencesOf([...page.inputs, ...worker.inputs])}
-->
`;
}
