"""Maps a function over a stream on several threads."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def map_in_order(
    function: Callable[[Item], Result], items: Iterable[Item], threads: int, *, slow: bool = False
) -> Iterator[Result]:
    """Unlike `Executor.map`, it reads only a few items ahead, so memory stays flat.

    Items that may be `slow` to come, as from a pipe, are read on a thread of their own, so that
    no result waits for them. Any others stay on the caller's, as a database cursor must.
    """
    if threads < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    if threads == 1:
        yield from map(function, items)
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        futures = (pool.submit(function, item) for item in items)
        for future in (_read_apart if slow else _read_ahead)(futures, 2 * threads):
            yield future.result()


def _read_ahead(items: Iterable[Item], count: int) -> Iterator[Item]:
    pending: deque[Item] = deque()
    for item in items:
        pending.append(item)
        if len(pending) > count:
            yield pending.popleft()
    yield from pending


def _read_apart(items: Iterable[Item], count: int) -> Iterator[Item]:
    from queue import Queue
    from threading import Thread

    pending: Queue[Any] = Queue(count)

    def read() -> None:
        try:
            for item in items:
                pending.put(item)
            pending.put(None)
        except BaseException as error:
            pending.put(error)

    Thread(target=read, daemon=True).start()  # an exit must not wait for a pipe
    while (item := pending.get()) is not None:
        if isinstance(item, BaseException):
            raise item
        yield item
