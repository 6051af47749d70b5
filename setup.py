"""Compiles the Cython kernels. Everything else is in pyproject.toml."""

import os
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_py import build_py

# With LATTICE_SANITIZE=1, every index is checked and AddressSanitizer watches the rest.
SANITIZE = os.environ.get("LATTICE_SANITIZE") == "1"

if sys.platform == "win32":
    COMPILE, LINK = ["/O2", "/std:c++17"], []
elif SANITIZE:
    LINK = ["-fsanitize=address"]
    COMPILE = ["-std=c++17", "-O1", "-g1", "-D_GLIBCXX_ASSERTIONS", *LINK]
else:
    # No -march: the binary runs on any processor of its architecture.
    COMPILE, LINK = ["-std=c++17", "-O3", "-g0", "-fno-math-errno"], []


class BuildWithConfig(build_py):
    """Ships the default config, which `spacy-lattice train` needs outside a checkout."""

    def run(self):
        super().run()
        if not self.editable_mode:
            shutil.copy("configs/default.cfg", Path(self.build_lib, "spacy_lattice", "cli"))


kernels = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        language="c++",
        include_dirs=["spacy_lattice/native"],
        depends=["spacy_lattice/native/simd.h"],
        extra_compile_args=COMPILE,
        extra_link_args=LINK,
    )
    for source in sorted(Path("spacy_lattice").rglob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        kernels,
        build_dir="build/cython-checked" if SANITIZE else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": SANITIZE,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": False,
            "auto_pickle": False,
        },
    ),
    cmdclass={"build_py": BuildWithConfig},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
