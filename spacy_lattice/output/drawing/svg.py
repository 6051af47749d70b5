"""Writes rows of placed arcs as SVG."""

from collections.abc import Iterator
from math import ceil

from .layout import LABEL_GAP, LABEL_SIZE, LINE_HEIGHT, RISE, TEXT_SIZE, PlacedArc, Row, label_width
from .lettering import escape, text_width
from .style import SCOPE, style_sheet

_MARGIN = 24
_ROW_GAP = 22
_GOLD_BAND = 7
_KEYS = {
    "best": "best path",
    "other": "other candidates",
    "gold": "gold",
    "missing": "gold, not in the lattice",
}


def write_svg(text: str, rows: list[Row]) -> str:
    body, y = [], float(_MARGIN - LABEL_GAP)
    for row in rows:
        y += max((part.reach for part in row.arcs if part.arc.role == "best"), default=RISE)
        body += [f'<g transform="translate({_MARGIN} {y:.0f})">', *_row(row), "</g>"]
        hanging = (part.reach for part in row.arcs if part.arc.role != "best")
        y += max(hanging, default=TEXT_SIZE / 2) + _ROW_GAP
    legend, legend_width = _legend(rows)
    body += [f'<g transform="translate({_MARGIN} {y:.0f})">', *legend, "</g>"]
    width = ceil(max([legend_width, *(row.width for row in rows)])) + 2 * _MARGIN
    height = ceil(y) + _MARGIN - LABEL_GAP
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" class="{SCOPE}" width="{width}" '
            f'height="{height}" viewBox="0 0 {width} {height}" role="group" '
            f'aria-label="Word lattice of {escape(" ".join(text.split()))}">',
            f"<style>\n{style_sheet()}\n</style>",
            f'<rect class="sl-paper" x=".5" y=".5" width="{width - 1}" height="{height - 1}" '
            'rx="10"/>',
            *body,
            "</svg>\n",
        ]
    )


def _row(row: Row) -> Iterator[str]:
    """Later elements cover earlier ones, so labels come last."""
    parts = sorted(row.arcs, key=lambda part: (part.arc.role == "best", part.left))
    for part in parts:
        if part.arc.gold:
            yield _stroke(_curve(part), "gold", _thickness(part.arc.prob) + _GOLD_BAND)
    for part in parts:
        arc = part.arc
        opacity = 0.55 + 0.45 * arc.prob if arc.role == "other" else 1
        stroke = _stroke(_curve(part), arc.role, _thickness(arc.prob), opacity)
        yield f"<g>{_tooltip(part)}{stroke}</g>"
    nodes = {  # the best path's come last, and win
        x: part.arc.role
        for part in parts
        for x, is_node in ((part.left, part.starts_here), (part.right, part.ends_here))
        if is_node
    }
    for x, role in nodes.items():
        yield f'<circle class="sl-node sl-{role}" cx="{x:.1f}" r="{4.5 if role == "best" else 3}"/>'
    # One element, so that selecting and copying the row gives its text.
    runs = "".join(f'<tspan x="{c.centre:.1f}">{escape(c.text)}</tspan>' for c in row.cells)
    yield f'<text class="sl-text" y="{0.36 * TEXT_SIZE:.1f}">{runs}</text>'
    for part in parts:
        if part.arc.label:
            yield f"<g>{_tooltip(part)}{''.join(_label(part))}</g>"


def _thickness(prob: float) -> float:
    return 1.1 + 3.1 * prob


def _stroke(curve: str, role: str, thickness: float, opacity: float = 1) -> str:
    faded = f' stroke-opacity="{opacity:.2f}"' if opacity < 1 else ""
    return f'<path class="sl-{role}" d="{curve}" stroke-width="{thickness:.1f}"{faded}/>'


def _curve(part: PlacedArc) -> str:
    """An arch, without its leg at an end where it goes on in another row."""
    left, right = part.left, part.right
    sign, sweep = (-1, 1) if part.arc.role == "best" else (1, 0)
    top, shoulder = sign * part.height, sign * (part.height - RISE)
    radius = min((right - left) / 2, 1.3 * RISE)
    corner = f"A{radius:.1f} {RISE} 0 0 {sweep} "
    opening = f"M{left:.1f} 0V{shoulder:.0f}{corner}{left + radius:.1f} {top:.0f}"
    closing = f"H{right - radius:.1f}{corner}{right:.1f} {shoulder:.0f}V0"
    return (opening if part.starts_here else f"M{left:.1f} {top:.0f}") + (
        closing if part.ends_here else f"H{right:.1f}"
    )


def _label(part: PlacedArc) -> Iterator[str]:
    top = -part.reach - 1 if part.arc.role == "best" else part.height + LABEL_GAP
    centre, width = (part.left + part.right) / 2, label_width(part.arc)
    if part.arc.role != "best":  # the legs of deeper arcs pass behind it
        yield (
            f'<rect class="sl-backing" x="{centre - width / 2:.1f}" y="{top:.0f}" '
            f'width="{width:.1f}" height="{LINE_HEIGHT * len(part.arc.label) + 1}"/>'
        )
    for index, line in enumerate(part.arc.label):
        share = f'<tspan class="sl-share">{escape(line.share)}</tspan>' if line.share else ""
        yield (
            f'<text class="sl-label sl-{line.role}" x="{centre:.1f}" '
            f'y="{top + LABEL_SIZE + index * LINE_HEIGHT:.0f}">'
            f"{' '.join(filter(None, (escape(line.tag), share)))}</text>"
        )


def _tooltip(part: PlacedArc) -> str:
    return f"<title>{'&#10;'.join(map(escape, part.arc.tooltip))}</title>"


def _legend(rows: list[Row]) -> tuple[list[str], float]:
    """The keys to what the picture has, and their width."""
    if not rows:
        return ['<text class="sl-key" y="4">no words</text>'], text_width("no words", LABEL_SIZE)
    arcs = [part.arc for row in rows for part in row.arcs]
    roles = {arc.role for arc in arcs} | {"gold" for arc in arcs if arc.gold}
    roles.update(line.role for arc in arcs for line in arc.label if line.role == "missing")
    elements, x = [], 0.0
    for role in filter(roles.__contains__, _KEYS):
        thickness = {"best": _thickness(1), "gold": _GOLD_BAND}.get(role, _thickness(0.1))
        elements.append(_stroke(f"M{x:.0f} 0h18", role, thickness))
        elements.append(f'<text class="sl-key" x="{x + 27:.0f}" y="4">{_KEYS[role]}</text>')
        x += 40 + text_width(_KEYS[role], LABEL_SIZE)
    return elements, x
