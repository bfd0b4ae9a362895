"""Plans a win with the forward model, by a search that favours plays with more mechanics."""

import heapq
import itertools
import sys

import vgdlab


def plan(start: vgdlab.State) -> tuple[vgdlab.Action, ...]:
    order = itertools.count()
    frontier, seen = [(0, next(order), start)], {start.key}
    while frontier:
        state = heapq.heappop(frontier)[2]
        for action in state.actions:
            child = state.copy()
            child.step(action)
            if child.result == "win":
                return child.history
            if child.result == "open" and child.key not in seen:
                seen.add(child.key)
                heapq.heappush(frontier, (-len(child.mechanics), next(order), child))
    return ()


def main() -> None:
    level = vgdlab.Game(sys.argv[1] if len(sys.argv) > 1 else "lasers").level(0)
    episode = vgdlab.Episode(level, 1, plan(vgdlab.State(level, seed=1)))
    print(episode, "with", ", ".join(episode.mechanics))


if __name__ == "__main__":
    main()
