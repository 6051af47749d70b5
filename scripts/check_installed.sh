#!/usr/bin/env bash
# Uses the `spacy-lattice` on the PATH from outside the checkout: tags with every bundled
# pipeline, and trains.
set -euo pipefail
demo=$(cd "$(dirname "$0")/../assets/demo" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

echo '他在北京工作。' | spacy-lattice tag zh | grep '北京/NNP'
echo '彼は東京で働いている。' | spacy-lattice tag ja | grep '東京/名詞'
echo 'ฉันกินข้าว' | spacy-lattice tag th | grep 'กิน/VERB'
spacy-lattice train "$demo/train.txt" "$demo/dev.txt" --lang zh --output model >log 2>&1 ||
    { cat log; exit 1; }
echo '他在北京工作。' | spacy-lattice tag model | grep '北京/PROPN'
