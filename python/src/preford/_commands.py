"""The commands that learn and measure. Further keywords are the command's flags, with underscores for hyphens."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ._errors import InvalidInputError, RegressionError
from ._files import Qrels, Run, Runs, Table, write_labels, write_qrels, write_runs, write_signals, write_table
from ._model import Model
from ._program import Call, Flag, calling
from ._results import Comparison, Evaluation, Leaderboard, Study
from ._values import FilePath, Frame, Id, bad_value, is_frame, is_path


def learn(
    runs: Runs | None = None,
    qrels: Qrels | None = None,
    *,
    pairs: Table | Sequence[tuple[Any, ...]] | None = None,
    clicks: Table | None = None,
    signals: Mapping[Any, Mapping[str, Any]] | Table | Sequence[Frame | FilePath] | None = None,
    audit: Qrels | None = None,
    report: bool = True,
    **flags: Flag,
) -> Study:
    """Learns a fusion, and measures it on held-out queries, as `preford learn` does. `report=False` saves making the charts."""
    with calling("learn") as call:
        folder = call.folder
        call.add(*([] if runs is None else write_runs(folder, runs)))
        call.flags(
            qrels=None if qrels is None else write_qrels(folder / "qrels", qrels),
            audit=None if audit is None else write_qrels(folder / "audit", audit),
            pairs=None if pairs is None else write_table(folder / "pairs", pairs, ("query", "winner", "loser")),
            clicks=None if clicks is None else write_table(folder / "clicks", clicks),
            signals=None if signals is None else write_signals(folder, signals),
            output=folder / "model.json",
        )
        call.flags(**write_labels(folder, flags))
        return Study(*_with_page(call, report, has_page=flags.get("folds") != 0), Model.load(folder / "model.json"))


def evaluate(run: Run, qrels: Qrels, metrics: str | Sequence[str] = (), **flags: Flag) -> Evaluation:
    """Scores one run by trec_eval's rules, as `preford eval` does."""
    if isinstance(run, Mapping) and any(map(_is_run, run.values())):
        raise InvalidInputError("run holds several runs. Give one, as {query: {item: score}}, or call compare.")
    with calling("eval") as call:
        call.add(*write_runs(call.folder, {"run": run} if isinstance(run, Mapping) else run))
        call.flags(qrels=write_qrels(call.folder / "qrels", qrels), metric=metrics, per_query=True)
        call.flags(**write_labels(call.folder, flags))
        return Evaluation(call.json())


def compare(runs: Runs, qrels: Qrels, metrics: str | Sequence[str] = (), *, report: bool = True, **flags: Flag) -> Comparison:
    """Tells which runs are better than the first, or than `baseline`, as `preford compare` does."""
    with calling("compare") as call:
        call.add(*write_runs(call.folder, runs))
        if isinstance(runs, Mapping):
            flags.setdefault("baseline", next(iter(runs)))
        call.flags(qrels=write_qrels(call.folder / "qrels", qrels), metric=metrics)
        call.flags(**write_labels(call.folder, flags))
        comparison = Comparison(*_with_page(call, report))
    if call.regression is not None:
        fault = RegressionError(call.regression)
        fault.comparison = comparison
        raise fault
    return comparison


def rate(comparisons: Table | Sequence[tuple[Id, Id]], *, report: bool = True, **flags: Flag) -> Leaderboard:
    """Rates items from pairs of a winner and a loser, or from a table of comparisons, as `preford rate` does."""
    with calling("rate") as call:
        call.add(write_table(call.folder / "comparisons", comparisons, ("winner", "loser")))
        call.flags(**flags)
        return Leaderboard(*_with_page(call, report))


def _is_run(value: Any) -> bool:
    first = next(iter(value.values()), None) if isinstance(value, Mapping) else None
    return is_frame(value) or isinstance(first, Mapping | list)


def _with_page(call: Call, report: bool, has_page: bool = True) -> tuple[dict[str, Any], str | None]:
    if is_path(report):
        raise bad_value("report", report, "Give True or False, and write the page with the result's save_report.")
    report = report and has_page
    page = call.folder / "report.html"
    call.flags(report=page if report else None)
    return call.json(), page.read_text(encoding="utf-8") if report else None
