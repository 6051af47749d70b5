import subprocess
import sys

import pytest

from spacy_lattice import InputError
from spacy_lattice.files.locks import sole_writer

HOLDER = """
import sys
from pathlib import Path
from spacy_lattice.files.locks import sole_writer

with sole_writer(Path(sys.argv[1])):
    print("locked", flush=True)
    sys.stdin.read()
"""


def test_an_output_is_locked_until_its_writer_dies(tmp_path):
    output, pipes = tmp_path / "out", {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HOLDER, output], **pipes) as holder:
        assert holder.stdout.readline().strip() == b"locked"
        with pytest.raises(InputError, match="out: another run"), sole_writer(output):
            pass
        with sole_writer(tmp_path / "other"):
            holder.kill()
    with sole_writer(output):
        pass
    assert list(tmp_path.iterdir()) == []
