"""Times contenders in turns, so that a slow moment of the machine falls on all of them."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import median

Times = dict[str, list[float]]


def race(contenders: Mapping[str, Callable[[], object]], rounds: int) -> Times:
    """Each contender's seconds in each round, after one round of warming up."""
    times: Times = {name: [] for name in contenders}
    for _ in range(rounds + 1):
        for name, run in contenders.items():
            start = time.perf_counter()
            run()
            times[name].append(time.perf_counter() - start)
    return {name: seconds[1:] for name, seconds in times.items()}


def spread(values: Iterable[float], digits: int = 1) -> str:
    """The median, with the lowest and the highest."""
    values = sorted(values)
    return f"{median(values):,.{digits}f} ({values[0]:,.{digits}f}–{values[-1]:,.{digits}f})"


def speed(seconds: list[float], characters: int) -> str:
    """In thousands of characters a second."""
    return f"{float(f'{characters / 1000 / median(seconds):.2g}'):,.0f}"


def ratio(times: Times, ours: str, theirs: str) -> str:
    """How many times as fast ours is, round by round. A third digit would be noise."""
    ratios = [b / a for a, b in zip(times[ours], times[theirs], strict=True)]
    return spread(ratios, 1 if median(ratios) >= 0.95 else 2)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)
