"""Fuzzes a loader with atheris. Anything but a result or an InputError is a finding.

    scripts/sanitized.sh scripts/fuzz.py model|lattice|mecab -max_total_time=120

Random bytes would stop at the first checksum, so an input is a list of edits to a sound file, and
the checksum is mended afterwards. To replay a finding, pass its crash file in place of the flags.
"""

import runpy
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import atheris
import numpy as np
import spacy
from spacy.cli.train import train
from spacy.language import Language

ROOT = Path(__file__).parent.parent
TEXT = "他在北京工作 3 年。\n她喜欢未见过的😀 tea"
CONFIGS = ["default", *(f"papers/{path.stem}" for path in sorted(ROOT.glob("configs/papers/*")))]
ODD_VALUES = [None, -1, 0, 1, 2, 255, 2**16, 2**31, 2**40, 1e-30, 1e30, float("nan"), "", "x", []]
ODD_VALUES += [[["x"]], [0], {}, b"", ["word"], ["char[i]"], np.zeros(3, np.uint8), np.zeros(0)]

Edits = atheris.FuzzedDataProvider
Target = Callable[[Edits], None]

with atheris.instrument_imports(include=["spacy_lattice"]):
    from spacy_lattice import InputError, Lattice, draw
    from spacy_lattice.components.factories import make_tagger  # noqa: F401
    from spacy_lattice.files import archive
    from spacy_lattice.lattice.format import with_checksum
    from spacy_lattice.lexicons.readers import read_entries


def edit_bytes(data: bytes, edits: Edits) -> bytes:
    edited = bytearray(data)
    for _ in range(edits.ConsumeIntInRange(1, 4) if data else 0):
        at = edits.ConsumeIntInRange(0, len(data) - 1)
        new = edits.ConsumeBytes(min(edits.ConsumeIntInRange(1, 4), len(data) - at))
        edited[at : at + len(new)] = new
    return bytes(edited)


def edit_value(value: Any, edits: Edits) -> Any:
    way = edits.ConsumeIntInRange(0, 7)
    if way and isinstance(value, np.ndarray) and value.size:
        if way > 2:
            data = edit_bytes(value.tobytes(), edits)
            return np.frombuffer(data, value.dtype).reshape(value.shape)
        dtype = edits.PickValueInList(sorted(archive.DTYPES))
        others = [value[1:], value[:0], value[::-1], value * 0, value.T, value.astype(dtype)]
        return edits.PickValueInList([*others, np.concatenate([value, value]), value.ravel()])
    if way and isinstance(value, list) and value:
        at = edits.ConsumeIntInRange(0, len(value) - 1)
        return [*value[:at], *[edit_value(value[at], edits)] * (way % 3), *value[at + 1 :]]
    if way and isinstance(value, bytes):
        return edit_bytes(value, edits)
    if way and isinstance(value, str):
        return edit_bytes(value.encode(), edits).decode(errors="ignore")
    return edits.PickValueInList(ODD_VALUES)


def leaves(message: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str]]:
    for key, value in message.items():
        yield message, key
        if isinstance(value, dict):
            yield from leaves(value)


def pipelines(scratch: Path) -> list[Language]:
    """One of each architecture, trained on the demo corpus."""
    paths = {f"paths.{split}": str(ROOT / f"assets/demo/{split}.txt") for split in ("train", "dev")}
    overrides = {"nlp.lang": "zh", "training.max_epochs": 1, **paths}
    for name in CONFIGS:
        train(ROOT / f"configs/{name}.cfg", scratch / name, overrides=overrides)
    trained = [scratch / name / "model-best" for name in CONFIGS]
    return list(map(spacy.load, [*trained, ROOT / "tests/compatibility/format-1/pipeline"]))


def use(lattice: Lattice, nlp: Language) -> None:
    assert lattice.nbest(3)[0] == lattice.best
    lattice.oracle(lattice.best.to_doc(nlp.vocab))
    draw(lattice)


def fuzz_model(scratch: Path) -> Target:
    parts = [
        (nlp, part, part.to_bytes())
        for nlp in pipelines(scratch)
        for part in (nlp.tokenizer, *dict(nlp.pipeline).values())
    ]

    def run(edits: Edits) -> None:
        nlp, part, original = edits.PickValueInList(parts)
        with archive.opening(original, "model") as message:
            places = list(leaves(message))
        for _ in range(edits.ConsumeIntInRange(1, 2)):
            owner, key = edits.PickValueInList(places)
            with np.errstate(all="ignore"):
                owner[key] = edit_value(owner[key], edits)
        try:
            part.from_bytes(archive.to_bytes(message))
            doc = nlp(TEXT)
            assert doc.text == TEXT
            doc._.lattice.nbest(3)
        except ValueError as error:
            if "not trained" not in str(error):
                raise
        finally:
            part.from_bytes(original)

    return run


def fuzz_lattice(scratch: Path) -> Target:
    seeds = [
        (nlp, nlp(TEXT, disable=nlp.pipe_names[enabled:]))
        for nlp in pipelines(scratch)
        for enabled in range(3)
    ]

    def run(edits: Edits) -> None:
        nlp, original = edits.PickValueInList(seeds)
        doc = original.copy()
        data = with_checksum(edit_bytes(doc.user_data["spacy_lattice"], edits))
        doc.user_data["spacy_lattice"] = data
        with suppress(InputError):
            use(Lattice.from_bytes(data), nlp)
        nlp(doc)

    return run


def fuzz_mecab(scratch: Path) -> Target:
    tests = runpy.run_path(str(ROOT / "tests/lexicons/test_mecab.py"))
    seeds = [tests["compile_dictionary"](charset=charset) for charset in ("utf-8", "euc-jp")]

    def run(edits: Edits) -> None:
        (scratch / "sys.dic").write_bytes(edit_bytes(edits.PickValueInList(seeds), edits))
        list(read_entries(scratch / "sys.dic"))

    return run


def main(name: str, *flags: str) -> None:
    with TemporaryDirectory() as scratch:
        run = {"model": fuzz_model, "lattice": fuzz_lattice, "mecab": fuzz_mecab}[name](
            Path(scratch)
        )

        def test(data: bytes) -> None:
            with suppress(InputError):
                run(Edits(data))

        atheris.Setup(
            [sys.argv[0], "-len_control=0", "-max_len=64", "-detect_leaks=0", *flags], test
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
