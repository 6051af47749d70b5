import pytest
from typer.testing import CliRunner

from spacy_lattice.cli.app import app


@pytest.fixture
def cli():
    """Runs the command in this process, and gives its standard output."""

    def run(*arguments, input=None):
        data = input.encode() if isinstance(input, str) else input
        result = CliRunner().invoke(app, list(map(str, arguments)), data, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout_bytes.decode()

    return run
