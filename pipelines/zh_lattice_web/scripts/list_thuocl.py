"""Writes the short and frequent words of some of THUOCL's lists, each tagged with its list."""

import re
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

from upstream import make_parser, members, run

KINDS = {"food": "food", "medical": "medicine", "chengyu": "idiom", "lishimingren": "person"}
ENTRY = re.compile(r"(?<!\w)([一-鿿]{2,4})[ \t]+(\d+)")
MIN_DOCUMENTS = 20


def main(output: Path, corpora: Path | None) -> None:
    lines = {
        f"{word}\t{KINDS[Path(path).stem.removeprefix('THUOCL_')]}\n"
        for path, content in members("THUOCL", rf"data/THUOCL_({'|'.join(KINDS)})\.txt", corpora)
        for word, documents in ENTRY.findall(content.decode("utf-8-sig"))
        if int(documents) >= MIN_DOCUMENTS
    }
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text("".join(sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    parser = make_parser(__doc__, samples=False)
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
