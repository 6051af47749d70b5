#!/usr/bin/env bash
# With each Python that is named, installs the committed checkout from a git URL, from its sdist
# and from a manylinux wheel, each with the pipelines' packages, and runs check_installed.sh on each.
# Each of the three compiles the kernels. FROM picks among them.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check() {
    "$scratch/venv/bin/pip" install --quiet "$@"
    PATH="$scratch/venv/bin:$PATH" "$root/scripts/check_installed.sh" >/dev/null
    "$scratch/venv/bin/pip" uninstall --quiet --yes spacy-lattice "${names[@]}"
    echo "$("$python" --version) runs ${1##*/}"
}

names=()
for file in "$root"/pipelines/*/pyproject.toml; do names+=("$(basename "$(dirname "$file")")"); done

for python in "$@"; do
    rm -rf "$scratch"/{clone,venv}
    git clone --quiet "$root" "$scratch/clone"
    make --silent --directory "$scratch/clone" dist PYTHON="$python" >"$scratch/log" 2>&1 ||
        { tail -n 60 "$scratch/log"; exit 1; }
    "$python" -m venv "$scratch/venv"
    for source in ${FROM:-wheel sdist git}; do
        case $source in
        wheel) check "$scratch"/clone/dist/{spacy_lattice-*,*-none-any}.whl ;;
        sdist) check "$scratch"/clone/dist/*.tar.gz "${names[@]/#/$scratch/clone/pipelines/}" ;;
        git) check "git+file://$root" "${names[@]/#/git+file://$root#subdirectory=pipelines/}" ;;
        *) echo "FROM takes wheel, sdist and git, not $source" >&2 && exit 2 ;;
        esac
    done
done
