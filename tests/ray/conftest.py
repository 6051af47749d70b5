import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from spacy_lattice import Analyzer
from spacy_lattice.ray.connection import loopback_settings


@pytest.fixture(scope="session")
def analyzer(demo_path):
    return Analyzer(demo_path)


@pytest.fixture(scope="module")
def ray_environment():
    """For child processes: Ray reads its settings on import, so the tests never import it."""
    if find_spec("ray") is None:
        pytest.skip("needs the extra ray")
    with TemporaryDirectory() as home:  # not pytest's, whose path is too long for a socket
        yield {
            **os.environ,
            **loopback_settings(Path(home)),
            "RAY_TMPDIR": home,
            # A cluster reports that reporting is off, unless this is no URL.
            "RAY_USAGE_STATS_REPORT_URL": "nowhere",
        }


class TwoNodes:
    def __init__(self, process, environment):
        self._process = process
        self.environment = {**environment, **json.loads(process.stdout.readline())}
        self.address = self.environment["RAY_ADDRESS"]
        assert self.address.startswith("127.0.0.1:")

    def kill_an_actor(self):
        print(file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


@pytest.fixture(scope="module")
def cluster(ray_environment):
    command = [sys.executable, Path(__file__).with_name("two_nodes.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=ray_environment, **pipes) as process:
        yield TwoNodes(process, ray_environment)
