// Finds the Python that has OR-Tools.

import { spawnSync } from "node:child_process";
import { InputError } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { shellWord } from "../../common/shell.ts";
import type { Program } from "./program.ts";

const PRINT_VERSION = "import ortools.sat.python.cp_model, ortools; print(ortools.__version__)";

let found: { python: string; version: string } | undefined;

function findPython(): { python: string; version: string } {
  const { FSISP_PYTHON } = process.env;
  const candidates = FSISP_PYTHON ? [FSISP_PYTHON] : ["python3", "python"];
  for (const python of candidates) {
    const { status, stdout } = spawnSync(python, ["-c", PRINT_VERSION], { encoding: "utf8", windowsHide: true });
    if (status === 0) return { python, version: `or-tools-${stdout.trim()}` };
  }
  throw new InputError(
    `cp-sat needs Python with OR-Tools, which ${candidates.join(" or ")} cannot load. Install it with "pip install ortools", ` +
      'or with "micromamba create -p DIR -c conda-forge ortools-python" and set FSISP_PYTHON to DIR/bin/python.',
  );
}

/** `script` is a file of this package. The version is that of OR-Tools. */
export function orToolsProgram(script: string): { program: Program; version: string } {
  found ??= findPython();
  const quoted = process.platform === "win32" ? (word: string): string => `"${word}"` : shellWord;
  const command = [found.python, packagePath(script)].map(quoted).join(" ");
  return { program: { command, cwd: ".", isOurs: true }, version: found.version };
}
