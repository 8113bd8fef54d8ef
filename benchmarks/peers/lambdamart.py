"""Fits LightGBM's LambdaMART in each given folder, scores the held-out items there, and prints the time it took as JSON.

The first argument is a JSON object of settings, in place of LightGBM's defaults.
A folder holds files of raw doubles: the features in "training" and "held-out", each training item's gain in "gains", and each
training query's number of items in "sizes". The scores go to "scores". Starting Python and reading files are not timed.
"""

import json
import os
import sys
import time
from pathlib import Path

import lightgbm
import numpy


def fit(folder: Path, changes: dict[str, float], threads: int) -> tuple[float, float]:
    """Returns the wall time and the CPU time of training and prediction."""
    gains = numpy.fromfile(folder / "gains")
    sizes = numpy.fromfile(folder / "sizes").astype(numpy.int32)
    training = numpy.fromfile(folder / "training").reshape(len(gains), -1)
    held_out = numpy.fromfile(folder / "held-out").reshape(-1, training.shape[1])

    # The gains are linear, as in the nDCG that is measured.
    linear = list(range(int(gains.max()) + 1))
    settings = {"objective": "lambdarank", "label_gain": linear, "num_threads": threads, "verbosity": -1, **changes}
    wall, cpu = time.perf_counter(), time.process_time()
    model = lightgbm.train(settings, lightgbm.Dataset(training, gains, group=sizes))
    scores = model.predict(held_out, num_threads=threads) if len(held_out) > 0 else numpy.empty(0)
    spent = time.perf_counter() - wall, time.process_time() - cpu
    scores.tofile(folder / "scores")
    return spent


def main(changes: dict[str, float], folders: list[str]) -> None:
    threads = len(os.sched_getaffinity(0))
    walls, cpus = zip(*(fit(Path(folder), changes, threads) for folder in folders), strict=True)
    stated = "".join(f"{name} = {value}, " for name, value in changes.items())
    settings = f"LightGBM {lightgbm.__version__}: lambdarank, linear label gains, {threads} threads, {stated}all else by default."
    json.dump({"settings": settings, "seconds": sum(walls), "cpuSeconds": sum(cpus)}, sys.stdout)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]), sys.argv[2:])
