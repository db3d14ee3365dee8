"""List scheduling: in each slot, each processor takes the deepest task it can."""
import json
import sys


def schedule(line: str) -> dict[int, tuple[int, int]]:
    tree, _, profile = line.strip().partition("/")
    successor = dict(enumerate(map(int, tree.split(",")), start=1))
    level = {0: 0}
    for task in successor:  # an audit puts every successor before its task
        level[task] = level[successor[task]] + 1
    waiting = sorted(successor, key=lambda task: -level[task])
    placed: dict[int, tuple[int, int]] = {}  # task: (processor, slot)

    def ready(task: int, processor: int, slot: int) -> bool:
        return all(p in placed and placed[p][1] + (placed[p][0] != processor) < slot
                   for p in successor if successor[p] == task)

    for slot in range(1, 2 * len(successor) + 1):
        for processor in (1,) if profile[slot - 1:slot] == "0" else (1, 2):
            if task := next((t for t in waiting if ready(t, processor, slot)), 0):
                placed[task] = (processor, slot)
                waiting.remove(task)
    return placed


for line in sys.stdin:
    entries = [{"task": str(task), "processor": processor, "slot": slot}
               for task, (processor, slot) in schedule(line).items()]
    print(json.dumps({"schedule": entries}), flush=True)
