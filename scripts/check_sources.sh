#!/usr/bin/env bash
# With each Python that is named, installs the committed checkout from a git URL, from its sdist
# and from a manylinux wheel, and runs check_installed.sh on each.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for python in "$@"; do
    rm -rf "$scratch"/{clone,venv}
    git clone --quiet "$root" "$scratch/clone"
    make --silent --directory "$scratch/clone" dist PYTHON="$python" >"$scratch/log" 2>&1 ||
        { tail -n 60 "$scratch/log"; exit 1; }
    "$python" -m venv "$scratch/venv"
    for source in "$scratch"/clone/dist/*.{whl,tar.gz} "git+file://$root"; do
        "$scratch/venv/bin/pip" install --quiet "$source"
        PATH="$scratch/venv/bin:$PATH" "$root/scripts/check_installed.sh" >/dev/null
        "$scratch/venv/bin/pip" uninstall --quiet --yes spacy-lattice
        echo "$("$python" --version) runs ${source##*/}"
    done
done
