"""The errors that bad input raises."""

from os import PathLike


class InputError(ValueError):
    """A text, corpus, dictionary or model file cannot be used."""

    @classmethod
    def at(cls, source: str | PathLike[str], line: int | None, cause: str) -> "InputError":
        """An error that names the file, the line if there is one, and the cause."""
        place = f"{source}" if line is None else f"{source}, line {line}"
        return cls(f"{place}: {cause}")


class EncodingError(InputError):
    """A file's encoding is not clear, or is not the one that was given."""
