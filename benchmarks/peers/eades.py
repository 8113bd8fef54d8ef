"""Orders a winner,loser CSV of whole-number names with igraph's Eades heuristic, and prints its times and agreement as JSON."""

import json
import sys
import time

import igraph
import numpy


def main(path: str) -> None:
    started = time.perf_counter()
    pairs = numpy.loadtxt(path, delimiter=",", skiprows=1, dtype=numpy.int64)
    graph = igraph.Graph(edges=pairs, directed=True)
    loaded = time.perf_counter()
    overruled = graph.feedback_arc_set(method="eades")
    solved = time.perf_counter()

    # Net agreement counts a pair's margin, so a win and a loss between the same two items cancel.
    count = graph.vcount()
    kept = numpy.delete(pairs, overruled, axis=0)
    lost = pairs[overruled]
    keys, wins = numpy.unique(kept[:, 0] * count + kept[:, 1], return_counts=True)
    against = lost[:, 1] * count + lost[:, 0]
    at = numpy.minimum(numpy.searchsorted(keys, against), len(keys) - 1)
    losses = numpy.bincount(at[keys[at] == against], minlength=len(keys))
    json.dump(
        {
            "version": igraph.__version__,
            "loadSeconds": loaded - started,
            "solveSeconds": solved - loaded,
            "netAgreement": int(numpy.maximum(wins - losses, 0).sum()),
        },
        sys.stdout,
    )


if __name__ == "__main__":
    main(sys.argv[1])
