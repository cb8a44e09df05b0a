"""An external solver: move a random job, and keep the move unless the makespan grows."""

import json
import random
import sys
import time

started = time.monotonic()
task = json.load(sys.stdin)
random.seed(task["seed"])
regular = task["instance"]["regular"]
team = [worker["times"] for worker in task["instance"]["workers"][: task["workers"]]]


def evaluate(machine: "int | None", sequence: "list[int]") -> "tuple[int, list[int]]":
    """The makespan, and who takes each job when it goes to whoever would finish it first."""
    machine_free = [0] * len(regular[0])
    worker_free = [0] * len(team)
    assignment = [0] * len(regular)
    makespan = 0
    for job in sequence:
        end = 0
        for k, duration in enumerate(regular[job]):
            if k == machine:
                end, worker = min((max(end, worker_free[w]) + team[w][job][k], w) for w in range(len(team)))
                worker_free[worker], assignment[job] = end, worker
            else:
                end = machine_free[k] = max(end, machine_free[k]) + duration
        makespan = max(makespan, end)
    return makespan, assignment


sequence = list(range(len(regular)))
operable = [k for k in range(len(regular[0])) if all(times[0][k] is not None for times in team)]
machine = min(operable, key=lambda k: evaluate(k, sequence)[0]) if team else None
makespan, assignment = evaluate(machine, sequence)


def elapsed_ms() -> float:
    return 1000 * (time.monotonic() - started)


# The budget is either a time, or a count in a unit that the program chooses: here, iterations.
iterations = 0
trace = [[elapsed_ms(), iterations, makespan]]
while (iterations < task["work"]) if "work" in task else (elapsed_ms() < task["timeMs"]):
    iterations += 1
    trial = sequence.copy()
    trial.insert(random.randrange(len(trial)), trial.pop(random.randrange(len(trial))))
    trial_makespan, trial_assignment = evaluate(machine, trial)
    if trial_makespan < makespan:
        trace.append([elapsed_ms(), iterations, trial_makespan])
    if trial_makespan <= makespan:
        sequence, makespan, assignment = trial, trial_makespan, trial_assignment

solution = {"machine": machine, "sequence": sequence, "makespan": makespan, "iterations": iterations, "trace": trace}
print(json.dumps({**solution, "assignment": assignment} if len(team) == 2 else solution))
