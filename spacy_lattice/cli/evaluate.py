"""`spacy-lattice evaluate`"""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from ..files.outputs import refuse_overwriting
from .options import Code, CorpusFormat, Encoding, Model, import_code

LABELS = {
    "seg_p": "Segmentation precision",
    "seg_r": "Segmentation recall",
    "seg_f": "Segmentation F1",
    "joint_p": "Joint precision",
    "joint_r": "Joint recall",
    "joint_f": "Joint F1",
    "upos_f": "Joint UPOS F1",
    "oov_recall": "Out-of-vocabulary recall",
    "oracle_f": "Oracle F1",
    "edge_coverage": "Edge coverage",
    "edges_per_word": "Edges a word",
    "calibration_error": "Calibration error",
    "errors_in_least_confident": "Errors in least confident 10%",
}
NOT_PERCENTAGES = ("edges_per_word", "calibration_error")


def evaluate(
    model: Model,
    gold: Annotated[Path, typer.Argument(metavar="GOLD", help="A corpus: a file or a folder.")],
    against: Annotated[
        str | None, typer.Option(metavar="MODEL", help="Test the difference from another model.")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Write JSON, with scores 0 to 1.")
    ] = False,
    words_only: Annotated[
        bool, typer.Option("--words-only", help="Ignore tags, for a corpus with another tag set.")
    ] = False,
    format: CorpusFormat = None,
    encoding: Encoding = None,
    code: Code = None,
) -> None:
    """Score a model on the raw text of a gold corpus.

    \b
    Examples:
      spacy-lattice evaluate zh zh_gsdsimp-ud-test.conllu
      spacy-lattice evaluate training/model-best dev.conllu --against zh --json
    """
    from ..analysis.pipeline import CompiledPipeline
    from ..corpora.reading import read_corpus
    from ..evaluation.corpus import score_corpus
    from ..evaluation.significance import compare

    refuse_overwriting(None, [gold, *(code or ())])
    import_code(code)
    sentences = list(read_corpus(gold, format=format, encoding=encoding))
    scores = score_corpus(CompiledPipeline.load(model), sentences, words_only=words_only)
    report: dict[str, Any] = scores.to_dict()
    if against is not None:
        other = score_corpus(CompiledPipeline.load(against), sentences, words_only=words_only)
        report["against"] = other.to_dict()
        report["significance"] = {
            name: compare(scores.tallies, other.tallies, name)._asdict()
            for name in ("seg", "joint")
            if None not in (report[f"{name}_f"], report["against"][f"{name}_f"])
        }
    typer.echo(json.dumps(report, indent=2) if as_json else _table(report))


def format_scores(columns: dict[str, dict[str, Any]], keys: Iterable[str], title: str = "") -> str:
    """A row for each of these scores that any column has."""

    def cell(scores: dict[str, Any], key: str) -> str:
        if scores[key] is None:
            return f"{'-':>9}"
        return f"{scores[key]:9.3f}" if key in NOT_PERCENTAGES else f"{100 * scores[key]:9.2f}"

    lines = [f"{title:30}" + "".join(f"{name:>9}" for name in columns)] if len(columns) > 1 else []
    for key in keys:
        if any(scores[key] is not None for scores in columns.values()):
            lines.append(f"{LABELS[key]:30}" + "".join(cell(one, key) for one in columns.values()))
    return "\n".join(lines)


def _table(report: dict[str, Any]) -> str:
    columns = {"model": report} | ({"against": report["against"]} if "against" in report else {})
    lines = [format_scores(columns, LABELS)]
    for name, test in report.get("significance", {}).items():
        lines.append(
            f"\n{LABELS[f'{name}_f']} differs by {100 * test['difference']:+.2f}: "
            f"paired bootstrap p = {test['bootstrap_p']:.3g}; "
            f"sign test p = {test['sign_test_p']:.3g} "
            f"({test['wins']} sentences better, {test['losses']} worse)"
        )
    return "\n".join(lines)
