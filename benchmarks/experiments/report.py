"""Writes tables and plots into the page."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import mean


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def spread(values: Iterable[float], theirs: float | None = None, digits: int = 2) -> str:
    """The mean over the seeds, their range unless it is nil, and the paper's figure."""
    values = list(values)
    middle, low, high = (f"{pick(values):.{digits}f}" for pick in (mean, min, max))
    cell = middle if low == high else f"{middle} ({low} to {high})"
    return cell if theirs is None else f"{cell} *{theirs:.{digits}f}*"


def error_cut(score: float, baseline: float) -> float:
    return 100 * (score - baseline) / (100 - baseline)


def show_p(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def fill(page: Path, tables: dict[str, str]) -> None:
    """Replace what stands between `<!-- name -->` and `<!-- end -->`."""
    text = page.read_text(encoding="utf-8")
    for name, content in tables.items():
        found = re.search(f"<!-- {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if not found:
            raise ValueError(f"{page} has no place for the table {name!r}")
        text = f"{text[: found.start(1)]}{content}\n{text[found.end(1) :]}"
    page.write_text(text, encoding="utf-8")


def plot(path: Path, x_label: str, y_label: str, panels: dict[str, dict[str, list]]) -> None:
    """Each panel has named curves, and each curve is a list of points."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.8 * len(panels), 3.2), layout="constrained")
    for number, (title, curves) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(
            1, len(panels), number, title=title, xlabel=x_label, ylabel=y_label
        )
        for (name, points), marker in zip(curves.items(), "osv^", strict=False):
            axes.plot(*zip(*points, strict=True), marker=marker, markersize=4, label=name)
        axes.grid(alpha=0.3)
        if len(curves) > 1:
            axes.legend(frameon=False)
    path.parent.mkdir(exist_ok=True)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "papers"}):
        figure.savefig(path, metadata={"Date": None})
