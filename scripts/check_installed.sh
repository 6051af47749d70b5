#!/usr/bin/env bash
# Uses the `python` and `spacy-lattice` on the PATH from outside the checkout: runs the README's
# example with every pipeline's package, tags with every bundled pipeline, and trains.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
demo=$root/assets/demo
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

python - "$root" <<'END'
import re, sys
from pathlib import Path
import spacy
root = Path(sys.argv[1])
example = "".join(re.findall(r"(?s)```python\n(.*?)```", (root / "README.md").read_text("utf-8")))
for name in sorted(path.parent.name for path in root.glob("pipelines/*/pyproject.toml")):
    assert name in spacy.info()["pipelines"], f"spacy info does not list {name}"
    names = {}
    exec(example.replace('spacy.load("zh_lattice_web")', f"spacy.load({name!r})"), names)
    assert "{lang}_{name}".format(**names["nlp"].meta) == name
END
echo '我们走吧' | spacy-lattice tag zh-web | grep '吧/SP'
echo '国立国会図書館に行く' | spacy-lattice tag ja-long | grep '国立国会図書館/名詞'
echo '他在北京工作。' | spacy-lattice tag zh | grep '北京/NNP'
echo '彼は東京で働いている。' | spacy-lattice tag ja | grep '東京/名詞'
echo 'ฉันกินข้าว' | spacy-lattice tag th | grep 'กิน/VERB'
spacy-lattice config kaji2013 | grep BoundaryPerceptron
spacy-lattice train "$demo/train.txt" "$demo/dev.txt" --lang zh --output model >log 2>&1 ||
    { cat log; exit 1; }
echo '他在北京工作。' | spacy-lattice tag model | grep '北京/PROPN'
