"""`spacy train`, except that an option may have several values, which become a list.

`spacy train` takes a list as JSON, and no way to quote that in project.yml works on both Windows
and other systems.
"""

import json
import subprocess
import sys


def with_lists(arguments: list[str]) -> list[str]:
    groups: list[list[str]] = []
    for argument in arguments:
        if argument.startswith("--") or not groups:
            groups.append([])
        groups[-1].append(argument)
    return [
        argument
        for option, *values in groups
        for argument in (option, *([json.dumps(values)] if len(values) > 1 else values))
    ]


if __name__ == "__main__":
    sys.exit(subprocess.call([sys.executable, "-m", "spacy", "train", *with_lists(sys.argv[1:])]))
