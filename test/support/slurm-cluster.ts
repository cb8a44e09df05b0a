import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, userInfo } from "node:os";
import { vi } from "vitest";
import { Workspace } from "./cli.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export const slurm = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" }).trim();

/** Starts a real Slurm with one node on loopback, points this process at it, and returns the function that stops it. */
export async function startCluster() {
  const home = new Workspace();
  const [host] = hostname().split(".");
  const { username } = userInfo();
  const settings = {
    ClusterName: "fsisp",
    SlurmctldHost: `${host}(127.0.0.1)`,
    SlurmctldPort: await freePort(),
    SlurmdPort: await freePort(),
    CommunicationParameters: "NoCtldInAddrAny,NoInAddrAny",
    AuthInfo: `socket=${home.at("munge.socket")}`,
    SlurmUser: username,
    SlurmdUser: username,
    ProctrackType: "proctrack/linuxproc",
    SelectType: "select/cons_tres",
    SelectTypeParameters: "CR_CPU",
    SchedulerParameters: "batch_sched_delay=0,sched_interval=1",
    MaxArraySize: 5,
    SlurmdParameters: "config_overrides",
    StateSaveLocation: home.at("state"),
    SlurmdSpoolDir: home.at("spool"),
    SlurmctldPidFile: home.at("slurmctld.pid"),
    SlurmdPidFile: home.at("slurmd.pid"),
    NodeName: `${host} NodeAddr=127.0.0.1 CPUs=2`,
    PartitionName: "short Nodes=ALL State=UP",
  };
  process.env.SLURM_CONF = home.write(
    "slurm.conf",
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  process.env.PATH += ":/usr/sbin";
  for (const folder of ["state", "spool"]) mkdirSync(home.at(folder));

  const daemons = [];
  const launch = (command, ...args) => daemons.push(spawn(command, args, { stdio: "ignore" }));
  const stop = async () => {
    for (const daemon of daemons.toReversed()) if (daemon.kill()) await once(daemon, "exit");
  };
  try {
    slurm("mungekey", "--create", `--keyfile=${home.at("munge.key-file")}`);
    const files = ["socket", "key-file", "pid-file", "seed-file"].map(
      (name) => `--${name}=${home.at(`munge.${name}`)}`,
    );
    launch("munged", "--foreground", "--force", ...files);
    await vi.waitUntil(() => existsSync(home.at("munge.socket")), { timeout: 20_000 });
    launch("slurmctld", "-D");
    launch("slurmd", "-D");
    await vi.waitUntil(() => slurm("sinfo", "--noheader", "--format=%T") === "idle", {
      timeout: 60_000,
      interval: 200,
    });
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
