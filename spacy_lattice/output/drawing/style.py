"""The style sheet. An inline SVG's rules apply to the whole page, so each names the picture."""

from typing import NamedTuple

from .layout import LABEL_SIZE, TEXT_SIZE

SCOPE = "spacy-lattice"


class Palette(NamedTuple):
    paper: str
    border: str
    ink: str
    muted: str
    best: str
    gold_band: str
    gold_ink: str
    missing: str


LIGHT = Palette(
    "#ffffff", "#d8dee6", "#1b2230", "#5b6678", "#1f62d6", "#ffd866", "#8a5a00", "#c62f3e"
)
DARK = Palette(
    "#11161d", "#2e3744", "#edf1f7", "#9aa7b9", "#6cb0ff", "#7d5f12", "#f2c24e", "#ff8088"
)

_SHAPES = {
    "text": 'font-family:system-ui,"Segoe UI","Noto Sans",sans-serif;text-anchor:middle',
    ".sl-text": f"font-size:{TEXT_SIZE}px;white-space:pre",
    ".sl-text tspan": "unicode-bidi:isolate",
    ".sl-label": f"font-size:{LABEL_SIZE}px",
    ".sl-label.sl-best": "font-weight:600",
    ".sl-label.sl-gold": "font-weight:600",
    ".sl-share": "font-weight:400",
    ".sl-key": f"font-size:{LABEL_SIZE}px;text-anchor:start",
    "path": "fill:none;stroke-linecap:round",
    "path.sl-missing": "stroke-dasharray:3 4",
}


def style_sheet() -> str:
    dark = f"@media (prefers-color-scheme:dark){{\n{_rules(_colours(DARK))}}}"
    return f"{_rules(_SHAPES)}{_rules(_colours(LIGHT))}{dark}"


def _colours(palette: Palette) -> dict[str, str]:
    return {
        # Its own paper keeps it legible on a page whose theme is not the system's.
        ".sl-paper": f"fill:{palette.paper};stroke:{palette.border}",
        ".sl-text": f"fill:{palette.ink}",
        ".sl-node": f"fill:{palette.paper};stroke:{palette.muted}",
        ".sl-node.sl-best": f"fill:{palette.best};stroke:{palette.paper}",
        "path.sl-best": f"stroke:{palette.best}",
        "path.sl-other": f"stroke:{palette.muted}",
        "path.sl-gold": f"stroke:{palette.gold_band}",
        "path.sl-missing": f"stroke:{palette.missing}",
        ".sl-key": f"fill:{palette.muted}",
        ".sl-backing": f"fill:{palette.paper};fill-opacity:.85",
        ".sl-label": f"fill:{palette.muted}",
        ".sl-label.sl-best": f"fill:{palette.best}",
        ".sl-label.sl-gold": f"fill:{palette.gold_ink}",
        ".sl-label.sl-missing": f"fill:{palette.missing}",
    }


def _rules(declarations: dict[str, str]) -> str:
    return "".join(f".{SCOPE} {selector}{{{body}}}\n" for selector, body in declarations.items())
