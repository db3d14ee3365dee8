"""Solves one instance with OR-Tools CP-SAT, for the benchmark.

It reads the instance as JSON and prints one object: the schedule if there is
one, the proved lower bound, and the seconds spent on modelling and solving.
"""

import json
import math
import sys
import time
from typing import TypedDict

from ortools.sat.python import cp_model


class Instance(TypedDict):
    successors: list[int]  # From 0; the root has -1.
    up: list[list[bool]]  # For each processor, its slots up to a horizon.
    delay: int
    seconds: float


class Answer(TypedDict):
    placements: list[dict[str, int]]
    lower_bound: int
    seconds: float


def solve(instance: Instance) -> Answer:
    began = time.perf_counter()
    successors, up = instance["successors"], instance["up"]
    tasks, processors, horizon = range(len(successors)), range(len(up)), len(up[0])
    model = cp_model.CpModel()
    slot = [model.NewIntVar(1, horizon, "") for _ in tasks]
    on = [[model.NewBoolVar("") for _ in processors] for _ in tasks]

    everything = [model.NewFixedSizeIntervalVar(slot[task], 1, "") for task in tasks]
    for p in processors:
        holes = [model.NewFixedSizeIntervalVar(t + 1, 1, "") for t in range(horizon) if not up[p][t]]
        own = [model.NewOptionalFixedSizeIntervalVar(slot[task], 1, on[task][p], "") for task in tasks]
        model.AddNoOverlap(own + holes)
        everything += holes
    # Redundant, but it is what lets the solver count places.
    model.AddCumulative(everything, [1] * len(everything), len(processors))

    for task, successor in enumerate(successors):
        model.AddExactlyOne(on[task])
        if successor < 0:
            model.Minimize(slot[task])
            continue
        model.Add(slot[task] + 1 <= slot[successor])
        for p in processors:
            message = model.Add(slot[task] + 1 + instance["delay"] <= slot[successor])
            message.OnlyEnforceIf([on[task][p], on[successor][p].Not()])

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = instance["seconds"]
    # Even on fewer cores: with fewer workers it leaves out the strategies that prove bounds.
    solver.parameters.num_workers = 8
    status = solver.Solve(model)
    answer = Answer(placements=[], lower_bound=0, seconds=time.perf_counter() - began)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        answer["lower_bound"] = math.ceil(solver.BestObjectiveBound() - 1e-6)
        answer["placements"] = [
            {"processor": p + 1, "slot": solver.Value(slot[task])}
            for task in tasks
            for p in processors
            if solver.Value(on[task][p])
        ]
    elif status != cp_model.UNKNOWN:
        sys.exit(f"CP-SAT ended as {solver.StatusName(status)}")
    return answer


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
