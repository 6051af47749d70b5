"""Compiles the Cython kernels. Everything else is in pyproject.toml."""

import multiprocessing
import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

# With LATTICE_SANITIZE=1, every index is checked and AddressSanitizer watches the rest.
SANITIZE = os.environ.get("LATTICE_SANITIZE") == "1"

if sys.platform == "win32":
    COMPILE = ["/O2", "/std:c++17"]
elif SANITIZE:  # scripts/sanitized.sh preloads the sanitizer's library
    COMPILE = ["-std=c++17", "-O1", "-g1", "-D_GLIBCXX_ASSERTIONS", "-fsanitize=address"]
else:
    # No -march: the binary runs on any processor of its architecture.
    COMPILE = ["-std=c++17", "-O3", "-g0", "-fno-math-errno", "-fno-trapping-math", "-fno-wrapv"]


# Hot loops are short, and Intel's Skylake family decodes them again on every turn if a jump in them
# crosses 32 bytes. Each flag is used if the compiler takes it: the last two are GCC's and Clang's.
ALIGNMENT = [
    "-falign-loops=32",
    "-Wa,-mbranches-within-32B-boundaries",
    "-mbranches-within-32B-boundaries",
]
# The loops that make features' keys do so little in a turn that counting the turns shows.
UNROLLED = ("spacy_lattice.features.", "spacy_lattice.papers.shared.history")
UNROLLING = ["-funroll-loops", "--param=max-unroll-times=4"]


class BuildWithConfig(build_py):
    """Ships the configs, which `spacy-lattice config` and `train` need outside a checkout."""

    def run(self):
        super().run()
        if not self.editable_mode:
            shipped = Path(self.build_lib, "spacy_lattice", "cli", "shipped")
            shutil.rmtree(shipped, ignore_errors=True)
            shutil.copytree("configs", shipped)


class BuildBesideSource(build_ext):
    """`python -m spacy` in a checkout imports the checkout, so that needs the kernels too."""

    def run(self):
        self.parallel = self.parallel or os.cpu_count()
        super().run()
        if not self.inplace and not SANITIZE:
            self.copy_extensions_to_source()

    def build_extensions(self):
        alignment, unrolling = (list(filter(self.takes, flags)) for flags in (ALIGNMENT, UNROLLING))
        for module in self.extensions:
            flags = alignment + unrolling if module.name.startswith(UNROLLED) else alignment
            module.extra_compile_args = [*module.extra_compile_args, *flags]
        super().build_extensions()

    def takes(self, flag):
        if sys.platform == "win32":
            return False
        with TemporaryDirectory() as folder:
            command = [*self.compiler.compiler_so, "-Werror", flag, "-xc++", "-c", "-", "-o", "a.o"]
            trial = subprocess.run(command, input=b"", capture_output=True, cwd=folder)
        return trial.returncode == 0


def extension(name, sources):
    return Extension(
        name,
        sources,
        language="c++",
        include_dirs=["spacy_lattice/native"],
        depends=["spacy_lattice/native/simd.h", "spacy_lattice/native/scores.h"],
        extra_compile_args=COMPILE,
    )


def kernels():
    # Cython's support code is compiled once, not into every module: that halves the build.
    shared = "spacy_lattice.native._cython"
    sources = sorted(Path("spacy_lattice").rglob("*.pyx"))
    modules = [extension(".".join(path.with_suffix("").parts), [str(path)]) for path in sources]
    return cythonize(
        [Extension(shared, []), *modules],
        shared_utility_qualified_name=shared,
        build_dir="build/cython-checked" if SANITIZE else "build/cython",
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        compiler_directives={
            "language_level": 3,
            "boundscheck": SANITIZE,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": False,
            "auto_pickle": False,
            "binding": False,
        },
    )


setup(
    ext_modules=kernels(),
    cmdclass={"build_py": BuildWithConfig, "build_ext": BuildBesideSource},
)
