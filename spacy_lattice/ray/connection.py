"""Connects the command to a Ray cluster, or starts one that stays on this machine."""

import logging
import os
import site
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import InputError


def loopback_settings(home: Path) -> dict[str, str]:
    """The environment in which Ray reaches for no outside address. `home` is an empty folder."""
    # Even with reporting off, Ray asks the clouds' metadata addresses where it is running,
    # unless it finds this file in the home folder.
    (home / "ray_bootstrap_config.yaml").write_text("{}\n")
    return {
        "HOME": str(home),
        "USERPROFILE": str(home),
        "PYTHONUSERBASE": site.getuserbase(),  # so that workers still find `pip install --user`
        "RAY_USAGE_STATS_ENABLED": "0",
        # On every system: the node is 127.0.0.1, not the address that has a route to 8.8.8.8.
        "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
    }


@contextmanager
def connected(address: str | None) -> Iterator[None]:
    """Enter it before importing Ray, which reads its settings then."""
    earlier = dict(os.environ)
    with TemporaryDirectory() as home:
        if address is None:
            os.environ.update(loopback_settings(Path(home)))
        import ray

        try:
            if address is None:
                ray.init("local", include_dashboard=False, logging_level=logging.WARNING)
            else:
                _join(address)
            yield
        finally:
            ray.shutdown()
            os.environ.clear()
            os.environ.update(earlier)


def _join(address: str) -> None:
    import ray

    if address.startswith("ray://"):
        raise InputError("Ray Data does not run over ray://: run on a node, with its HOST:PORT")
    try:
        ray.init(address, logging_level=logging.WARNING)
    except (ConnectionError, ValueError) as error:
        raise InputError(f"cannot join the Ray cluster at {address!r}: {error}") from None
