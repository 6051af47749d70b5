"""Prints the requirements of one of the installed package's extras."""

import sys
from importlib.metadata import requires

for requirement in requires("spacy-lattice") or ():
    name, _, marker = requirement.partition(";")
    if marker.strip() == f'extra == "{sys.argv[1]}"':
        print(name)
