"""Times `model.rank` from Python against RRF written with a dict and `sorted`. Run it with scripts/bench python."""

import random
import statistics
import timeit
from functools import partial

import preford

HITS, ROUNDS = 100, 31


def plain_rrf(rankings, top):
    scores = {}
    for hits in rankings.values():
        for rank, (item, _) in enumerate(hits, 61):
            scores[item] = scores.get(item, 0) + 1 / rank
    return sorted(scores, key=scores.get, reverse=True)[:top]


def draw_query(draw):
    """Two rankings that share about half of their items, and the grades of those."""
    worth = {f"doc-{number}": draw.gauss(0, 1) for number in draw.sample(range(10**7), 3 * HITS)}

    def ranking(noise):
        return sorted(((item, value + draw.gauss(0, noise)) for item, value in worth.items()), key=lambda hit: -hit[1])[:HITS]

    return {"keyword": ranking(1.5), "vector": ranking(1)}, [item for item, value in worth.items() if value > 1.5]


def main():
    draw = random.Random(0)
    queries, relevant = zip(*(draw_query(draw) for _ in range(200)), strict=True)
    runs = {ranker: {number: query[ranker] for number, query in enumerate(queries)} for ranker in queries[0]}
    ways = {
        "RRF with a dict and `sorted`": plain_rrf,
        "`Model.rrf().rank`": preford.Model.rrf().rank,
        "a learned model's `rank`": preford.learn(runs, dict(enumerate(relevant)), folds=0).model.rank,
    }

    def rank_all(rank, top):
        for query in queries:
            rank(query, top)

    print("| Hits returned | Way | Time | Speed |\n|---|---|---|---|")
    for top in (10, None):
        # The ways take turns, so that background load affects them equally.
        rounds = [[timeit.timeit(partial(rank_all, rank, top), number=1) for rank in ways.values()] for _ in range(ROUNDS)]
        times = [statistics.median(column) / len(queries) for column in zip(*rounds, strict=True)]
        for name, seconds in zip(ways, times, strict=True):
            print(f"| {top or 'all'} | {name} | {seconds * 1e6:.1f} µs | {times[0] / seconds:.1f} |")


if __name__ == "__main__":
    main()
