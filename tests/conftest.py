import os
import tempfile
from pathlib import Path

import pytest
import spacy
from hypothesis import HealthCheck, settings
from spacy.cli.train import train

import spacy_lattice
from spacy_lattice.analysis.directory import bundled_names

ROOT = Path(__file__).parent.parent
DEMO = {
    "nlp.lang": "zh",
    "paths.train": str(ROOT / "assets/demo/train.txt"),
    "paths.dev": str(ROOT / "assets/demo/dev.txt"),
}

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    """The derived tables of the tests' pipelines stay out of the user's cache."""
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        os.environ["SPACY_LATTICE_CACHE"] = folder.name
        config.add_cleanup(folder.cleanup)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def train_pipeline(tmp_path_factory):
    """Runs `spacy train` on a config, with the demo corpus by default. Gives the best model."""

    def run(overrides=None, config="default.cfg"):
        output = tmp_path_factory.mktemp("training")
        train(ROOT / "configs" / config, output, overrides={**DEMO, **(overrides or {})})
        return output / "model-best"

    return run


@pytest.fixture(scope="session")
def demo_path(train_pipeline):
    return train_pipeline()


@pytest.fixture
def demo(demo_path):
    """A small pipeline of the test's own, to change at will."""
    return spacy.load(demo_path)


@pytest.fixture(scope="session")
def bundled():
    """The bundled pipelines by name. They are shared: do not change them."""
    return {name: spacy_lattice.load(name) for name in bundled_names()}


@pytest.fixture(scope="session")
def zh(bundled):
    return bundled["zh"]


@pytest.fixture(scope="session")
def ja(bundled):
    return bundled["ja"]
