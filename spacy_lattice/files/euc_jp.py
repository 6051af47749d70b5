"""EUC-JP as Windows and browsers write it: with NEC's and IBM's characters, such as ① and 髙."""

import codecs

_HANDLER = "spacy_lattice.euc_jp"


def errors_for(codec: str) -> str:
    """The name of the error handler to decode with."""
    return _HANDLER if codec == "euc_jp" else "strict"


def _through_cp932(error: UnicodeError) -> tuple[str, int]:
    """Python knows these characters only in Shift_JIS, where they have the same row and cell."""
    if isinstance(error, UnicodeDecodeError) and error.start + 1 < len(error.object):
        row, cell = (byte - 0xA0 for byte in error.object[error.start : error.start + 2])
        if row in (13, 89, 90, 91, 92) and 1 <= cell <= 94:
            lead = (row + 1) // 2 + (0x80 if row < 63 else 0xC0)
            trail = cell + 0x3F + (cell >= 64) if row % 2 else cell + 0x9E
            try:
                return bytes([lead, trail]).decode("cp932"), error.start + 2
            except UnicodeDecodeError:
                pass
    raise error


codecs.register_error(_HANDLER, _through_cp932)
