#!/usr/bin/env node
// Loads only the command that is called, so that the overview starts at once.
import { InputError } from "../../instance-gen/input-error.ts";
import { COMMANDS, overview } from "./overview.ts";

/** What the system's refusals mean to the user. */
const SYSTEM_FAULTS: Record<string, string> = {
  ENOSPC: "the disk is full. Free some space and repeat the command; it goes on where it stopped",
  EDQUOT: "the disk quota is used up. Free some space and repeat the command; it goes on where it stopped",
  EFBIG: "a file has reached the largest size allowed. Lift the limit and repeat the command",
  EBUSY: "a file is open in another program, such as Excel. Close it and repeat the command; nothing is lost",
  ESTALE: "the network disk has lost track of a file. Repeat the command once it is back; finished runs are kept",
  EIO: "the disk failed to read or write. Repeat the command once it works again; finished runs are kept",
  EACCES: "permission denied",
  EPERM: "permission denied, or the file is open in another program",
  EROFS: "the file system is read-only",
  EEXIST: "a file stands where a folder is needed",
  ENOTDIR: "a file stands where a folder is needed",
  EISDIR: "a folder stands where a file is needed",
  ENOENT: "no such file or folder",
  ENAMETOOLONG: "the name is too long",
};

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--version") {
    const { packageJson } = await import("../../instance-gen/package-files.ts");
    console.log(packageJson<{ version: string }>("package.json").version);
    return 0;
  }
  if (["--help", "-h", "help"].includes(name)) {
    if (args.length > 0) return main([args[0], "--help"]);
    console.log(overview());
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(
      `${name === undefined ? "a command is needed" : `unknown command "${name}"`}.\n\n${overview()}`,
    );
  }
  const command: { default(args: string[]): number | Promise<number> } = await import(`./commands/${name}.js`);
  return command.default(args);
}

function explain(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code = "", message, stack } = error as NodeJS.ErrnoException;
  return SYSTEM_FAULTS[code] ? `${SYSTEM_FAULTS[code]} (${message}).` : `internal error, please report it.\n${stack}`;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`fsisp: ${explain(error)}`);
  process.exitCode = 2;
});
try {
  const status = await main(process.argv.slice(2));
  process.exitCode ??= status;
} catch (error) {
  console.error(`fsisp: ${explain(error)}`);
  process.exitCode = (error as { exitCode?: number }).exitCode ?? 2;
}
