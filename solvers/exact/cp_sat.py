"""Every problem of fsisp as one model for OR-Tools' CP-SAT.

It is an external program: one JSON object comes in, and one goes out (docs/solvers.md). Its parameters are optional:
    threads  how many CP-SAT may use; by default 1
    known    a schedule to beat or to prove: its "makespan", its "machine", and its "operations"
    closed   where the workers share a machine: the machines that need no search
"""

import json
import os
import sys
import threading
import time
from itertools import combinations

from ortools.sat.python import cp_model

REGULAR = None
WORK_PER_DETERMINISTIC_SECOND = 5_000_000
SECONDS_PAST_A_STOP = 0.1


class Shop:
    def __init__(self, request):
        instance = request["instance"]
        self.regular = instance.get("regular")
        self.workers = [worker["times"] for worker in instance["workers"][: request["workers"]]]
        rows = self.regular or self.workers[0]
        self.jobs, self.machines = range(len(rows)), range(len(rows[0]))
        self.rule = request.get("staffingRule", "shared")
        self.passing = request.get("nonPermutation", False)

    def visits(self, job, machine):
        return not self.regular or self.regular[job][machine] is not None

    def time(self, job, machine, operator):
        return (self.regular if operator is REGULAR else self.workers[operator])[job][machine]

    def able(self, machine):
        return [w for w, times in enumerate(self.workers) if all(row[machine] is not None for row in times)]

    def places(self):
        """The machines that the workers can share. A team, and a shop without workers, has the one place None."""
        if self.rule != "shared" or not self.workers:
            return [None]
        return [k for k in self.machines if len(self.able(k)) == len(self.workers)]

    def candidates(self, place):
        """By machine, who may run it. A team's model chooses; else the workers stand at `place`."""
        if self.rule == "shared":
            return [self.able(k) if k == place else [REGULAR] for k in self.machines]
        return [self.able(k) + ([REGULAR] if self.regular else []) for k in self.machines]

    def loads(self, candidates):
        """By machine: the least time before its first job, its least load, and the least time after its last job."""
        least = [
            [min(self.time(j, k, o) for o in candidates[k]) if self.visits(j, k) else 0 for k in self.machines]
            for j in self.jobs
        ]
        return [
            (min(sum(row[:k]) for row in least), sum(row[k] for row in least), min(sum(row[k + 1 :]) for row in least))
            for k in self.machines
        ]

    def estimate(self, place):
        loads = enumerate(self.loads(self.candidates(place)))
        return max(head + load / (len(self.workers) if k == place else 1) + tail for k, (head, load, tail) in loads)


class Model:
    def __init__(self, shop, place):
        self.shop, self.place, self.cp = shop, place, cp_model.CpModel()
        self.candidates = shop.candidates(place)
        self.has_pair = [shop.rule != "separate" and len(set(staff) - {REGULAR}) > 1 for staff in self.candidates]
        self.add_staffing()

    def add_staffing(self):
        """stands[k][o]: operator o runs machine k."""
        shop, cp = self.shop, self.cp
        self.stands = [{o: cp.NewBoolVar("") for o in staff} for staff in self.candidates]
        for worker in range(len(shop.workers)):
            cp.AddExactlyOne(stands[worker] for stands in self.stands if worker in stands)
        for k, stands in enumerate(self.stands):
            cp.AddBoolOr(stands.values())
            room = 2 if self.has_pair[k] else 1
            cp.Add(sum((room if o is REGULAR else 1) * there for o, there in stands.items()) <= room)

    def add_schedule(self, below):
        """takes[j, k][o]: operator o does job j on machine k, from start[j, k] to end[j, k]."""
        shop, cp = self.shop, self.cp
        operations = [(j, k) for j in shop.jobs for k in shop.machines if shop.visits(j, k)]
        horizon = min(below - 1, sum(max(shop.time(j, k, o) for o in self.candidates[k]) for j, k in operations))
        self.makespan = cp.NewIntVar(0, horizon, "")
        self.start, self.end, self.takes = {}, {}, {}
        ready = [0 for _ in shop.jobs]
        for j, k in operations:
            self.takes[j, k] = takes = self.choice_of_operator(k)
            self.start[j, k], self.end[j, k] = cp.NewIntVar(0, horizon, ""), cp.NewIntVar(0, horizon, "")
            cp.Add(self.end[j, k] == self.start[j, k] + sum(shop.time(j, k, o) * does for o, does in takes.items()))
            cp.Add(self.start[j, k] >= ready[j])
            ready[j] = self.end[j, k]
        for end in ready:
            cp.Add(self.makespan >= end)
        for k, (head, _, tail) in enumerate(shop.loads(self.candidates)):
            for o in self.candidates[k]:
                tasks = [(self.start[j, k], shop.time(j, k, o), self.takes[j, k][o]) for j, at in operations if at == k]
                cp.AddNoOverlap([cp.NewOptionalFixedSizeIntervalVar(*task, "") for task in tasks])
                # Implied, but it gives the linear relaxation the one-machine bound.
                cp.Add(self.makespan >= head + sum(length * does for _, length, does in tasks) + tail)
        self.add_orders()
        cp.Minimize(self.makespan)

    def choice_of_operator(self, machine):
        if not self.has_pair[machine]:
            return self.stands[machine]
        takes = {o: self.cp.NewBoolVar("") for o in self.candidates[machine]}
        self.cp.AddExactlyOne(takes.values())
        for o, does in takes.items():
            self.cp.AddImplication(does, self.stands[machine][o])
        return takes

    def add_orders(self):
        """Of two jobs that meet, one goes first. At a pair they meet only if they are on the same side."""
        shop, cp = self.shop, self.cp
        side_of = [{o: cp.NewBoolVar("") for o in staff} for staff in self.candidates]
        side = {(j, k): cp.NewBoolVar("") for j, k in self.takes if self.has_pair[k]}
        for (j, k), own in side.items():
            for o, does in self.takes[j, k].items():
                cp.Add(own == (o if shop.rule == "shared" else side_of[k][o])).OnlyEnforceIf(does)
        self.rank = [cp.NewIntVar(0, len(shop.jobs) - 1, "") for _ in shop.jobs if not shop.passing]
        for a, b in combinations(shop.jobs, 2):
            if not shop.passing:
                a_first = cp.NewBoolVar("")
                cp.Add(self.rank[a] < self.rank[b]).OnlyEnforceIf(a_first)
                cp.Add(self.rank[b] < self.rank[a]).OnlyEnforceIf(a_first.Not())
            for k in (k for k in shop.machines if shop.visits(a, k) and shop.visits(b, k)):
                if shop.passing:
                    a_first = cp.NewBoolVar("")
                meetings = (
                    [[side[a, k], side[b, k]], [side[a, k].Not(), side[b, k].Not()]] if self.has_pair[k] else [[]]
                )
                for meeting in meetings:
                    cp.Add(self.end[a, k] <= self.start[b, k]).OnlyEnforceIf([a_first, *meeting])
                    cp.Add(self.end[b, k] <= self.start[a, k]).OnlyEnforceIf([a_first.Not(), *meeting])

    def add_hint(self, operations):
        for operation in operations:
            at = operation["job"], operation["machine"]
            self.cp.AddHint(self.start[at], operation["start"])
            self.cp.AddHint(self.end[at], operation["end"])

    def solution(self, value, scheduled=True):
        """Without a schedule, the jobs keep their own order and go to each machine's first operator."""
        shop = self.shop
        staffing = [[o for o, there in stands.items() if o is not REGULAR and value(there)] for stands in self.stands]
        takes, start, end = (self.takes, self.start, self.end) if scheduled else ({}, {}, {})

        def assignment(k):
            doers = ([o for o in staffing[k] if (j, k) in takes and value(takes[j, k][o])] for j in shop.jobs)
            return [(own or staffing[k])[0] for own in doers] if len(staffing[k]) > 1 else None

        def order(k):
            return sorted(
                shop.jobs, key=lambda j: (value(start[j, k]), value(end[j, k])) if (j, k) in start else (0, 0)
            )

        if shop.rule == "shared":
            found = {"machine": self.place, "assignment": assignment(self.place or 0)}
        else:
            found = {"staffing": staffing, "assignments": [assignment(k) for k in shop.machines]}
        if shop.passing:
            return {**found, "sequences": [order(k) for k in shop.machines]}
        return {**found, "sequence": sorted(shop.jobs, key=lambda j: value(self.rank[j]) if scheduled else j)}


class Search(cp_model.CpSolverSolutionCallback):
    """One model for each place of the workers, in turn. The best makespan so far limits the next."""

    def __init__(self, request):
        super().__init__()
        self.began, self.work, self.trace = time.monotonic(), 0, []
        self.request, self.parameters, self.shop = request, request.get("parameters", {}), Shop(request)
        self.known = self.parameters.get("known")
        self.incumbent = self.known["makespan"] if self.known else 2**53
        # For a proof the easy places come first, which leaves the hard ones more time.
        self.bounds = dict.fromkeys(sorted(self.shop.places(), key=self.shop.estimate, reverse=bool(self.known)), 0)
        self.model, solver = Model(self.shop, next(iter(self.bounds))), cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.Solve(self.model.cp)
        self.best = self.model.solution(solver.Value, scheduled=False)

    def elapsed_ms(self):
        return 1000 * (time.monotonic() - self.began)

    def seconds_left(self):
        if "work" in self.request:
            return (self.request["work"] - self.work) / WORK_PER_DETERMINISTIC_SECOND
        return (self.request["timeMs"] - self.elapsed_ms()) / 1000

    def on_solution_callback(self):
        self.best, self.incumbent = self.model.solution(self.Value), self.Value(self.model.makespan)
        self.trace.append([self.elapsed_ms(), self.work, self.incumbent])

    def open_places(self):
        closed = self.parameters.get("closed", [])
        return [place for place, bound in self.bounds.items() if bound < self.incumbent and place not in closed]

    def search(self, place, share):
        # The known schedule stays allowed, so that a model which wrongly forbids it shows in a bound above it.
        has_known = self.known and (self.known["machine"], self.known["makespan"]) == (place, self.incumbent)
        limit = self.incumbent + 1 if has_known else self.incumbent
        self.model, solver = Model(self.shop, place), cp_model.CpSolver()
        self.model.add_schedule(limit)
        if has_known:
            self.model.add_hint(self.known["operations"])
        solver.parameters.num_workers = self.parameters.get("threads", 1)
        solver.parameters.random_seed = self.request["seed"]
        clock = "max_deterministic_time" if "work" in self.request else "max_time_in_seconds"
        setattr(solver.parameters, clock, max(0, share * self.seconds_left()))
        status = solver.Solve(self.model.cp, self)
        if status == cp_model.MODEL_INVALID:
            sys.exit(f"CP-SAT refuses the model: {self.model.cp.Validate()}")
        self.work += 1 + round(solver.ResponseProto().deterministic_time * WORK_PER_DETERMINISTIC_SECOND)
        bound = limit if status == cp_model.INFEASIBLE else min(limit, int(solver.BestObjectiveBound()))
        self.bounds[place] = max(self.bounds[place], bound)

    def run(self):
        while self.open_places() and self.seconds_left() > 0:
            turn = self.open_places()
            for index, place in enumerate(turn):
                waiting = [other for other in turn[index:] if other in self.open_places()]
                if place in waiting and self.seconds_left() > 0:
                    self.search(place, len(waiting) ** -0.5)

    def finish(self):
        bounds = {"lowerBound": min(self.bounds.values()), "machineBounds": [*map(self.bounds.get, self.shop.machines)]}
        effort = {"elapsedMs": self.elapsed_ms(), "work": self.work, "trace": self.trace}
        sys.stdout.write(json.dumps({**self.best, **bounds, **effort}) + "\n")
        sys.stdout.flush()
        os._exit(0)


if __name__ == "__main__":
    search = Search(json.load(sys.stdin))
    if "timeMs" in search.request:
        # CP-SAT may run past its limit. Then a timer answers with what there is.
        timer = threading.Timer(search.seconds_left() + SECONDS_PAST_A_STOP, search.finish)
        timer.daemon = True
        timer.start()
    search.run()
    search.finish()
