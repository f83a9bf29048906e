"""A pipeline's A3 sheet: the head lines at standard scales, the local losses, and the tanks' pressure diagrams."""

from collections.abc import Sequence

from calc.hydraulics.pipeline.profile import PipelineDrawing
from calc.hydraulics.pipeline.sketch import PipelineProfile
from report.drawing import a3
from report.drawing.annotations import DOWN, UP_RIGHT
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box
from report.drawing.views import paste
from report.figures import pipeline_details, pipeline_scheme, tank_diagrams
from report.figures.pipeline_layout import ABOVE, BELOW, Extent, ProfileLayout
from report.figures.pipeline_profile import LEGEND_HEIGHT, draw_legend, view

_TITLE_HEIGHT, _TITLE_SIZE, _NOTE_LINE = 7, 5, 4.6
_PANEL_HEIGHT, _PANEL_WIDTH, _MOST_PANELS = 46, 56, 7
# In mm: the span of the fork's levels, and the room under it for the legend and the notes.
_FORK_LEVELS, _UNDER_FORK = 32, 21
# Beside the title block: the tanks' diagrams, or the local losses if there are no tanks.
_CORNER = Box(a3.FRAME.left + 2, a3.FRAME.bottom + 2, a3.TITLE_BLOCK.left - 3, a3.TITLE_BLOCK.top + 26)


def drawing(subject: PipelineDrawing) -> Canvas:
    """Draw the small views along the bottom, and the profiles in the room that is left over them."""
    canvas, frame = a3.a3_sheet(), a3.FRAME
    bottom = _small_views(canvas, subject) + 1
    layouts = _profiles(canvas, subject.profiles, Box(frame.left + 2, bottom, frame.right - 2, a3.FIELD_TOP))

    notes = list(dict.fromkeys(note for layout in layouts for note in layout.notes()))
    left, top = a3.TITLE_BLOCK.left + 2, a3.TITLE_BLOCK.top + 1.5 + _NOTE_LINE * len(notes)
    draw_legend(canvas, (left, top + LEGEND_HEIGHT + 0.5), layouts)
    for number, note in enumerate(notes, 1):
        canvas.text((left, top - _NOTE_LINE * number), f"{number}  {note}" if len(notes) > 1 else note, UP_RIGHT)
    return canvas


def _profiles(canvas: Canvas, profiles: Sequence[PipelineProfile], room: Box) -> list[ProfileLayout]:
    """Draw the profiles side by side, at the same scales, each under its title."""
    extents = [Extent.of(profile) for profile in profiles]
    margins = sum(extent.left + extent.right for extent in extents)
    length = sum(extent.length for extent in extents)
    height = room.height - _TITLE_HEIGHT
    horizontal = a3.standard_scale(length, room.width - margins)
    vertical = a3.standard_scale(max(extent.height for extent in extents), height - BELOW - ABOVE)
    canvas.scale = a3.scales_text(horizontal, vertical)
    across, up = 1000 / horizontal, 1000 / vertical
    spare = room.width - margins - length * across
    for index, extent in enumerate(extents):
        extents[index] = extent.widened(across, spare)
        spare -= (extents[index].length - extent.length) * across
    spare /= len(profiles)
    tallest = max(extent.height for extent in extents) * up + BELOW + ABOVE
    left, bottom = room.left, room.bottom + (height - tallest) / 2
    layouts = []
    for profile, extent in zip(profiles, extents, strict=True):
        size = extent.left + extent.length * across + extent.right + spare, extent.height * up + BELOW + ABOVE
        layouts.append(ProfileLayout.of(profile, extent, size, across, up))
        paste(canvas, view(layouts[-1]), (left, bottom))
        _title(canvas, profile.title or "Профиль трубопровода", left + size[0] / 2, bottom + tallest + _TITLE_HEIGHT)
        left += size[0]
    return layouts


def _small_views(canvas: Canvas, subject: PipelineDrawing) -> float:
    """Draw the tanks' diagrams, the fork and the local losses, and return how high they reach."""
    profile, frame, corner = subject.profiles[0], a3.FRAME, _CORNER
    nodes = 0 if profile.long else pipeline_details.node_count(profile)
    # A long pipe has few notes to stand over the title block.
    top = corner.top - 4 if profile.long else corner.top
    if subject.fork:
        fork = pipeline_scheme.scheme_within(subject.fork, _FORK_LEVELS)
        paste(canvas, fork, (a3.TITLE_BLOCK.centre[0] - fork.width / 2, a3.TITLE_BLOCK.top + _UNDER_FORK))
        top = a3.TITLE_BLOCK.top + _UNDER_FORK + fork.height + _TITLE_HEIGHT / 2
        _title(canvas, "Распределение расходов (без масштаба)", a3.TITLE_BLOCK.centre[0], top)
    if subject.tanks:
        height = min(top - corner.bottom, 110) - _TITLE_HEIGHT
        paste(canvas, tank_diagrams.side_by_side(subject.tanks, (corner.width, height)), corner[:2])
        title = "Эпюры избыточного давления"
        _title(canvas, title, corner.centre[0], corner.bottom + height + _TITLE_HEIGHT)
    if nodes:
        if not subject.tanks and nodes * (_PANEL_WIDTH - 6) <= corner.width:
            row = Box(corner.left, corner.bottom + 12, corner.right, corner.bottom + 12 + _PANEL_HEIGHT + 10)
        else:
            row = Box(frame.left + 2, top, frame.right - 2, top + _PANEL_HEIGHT)
        columns = min(nodes, _MOST_PANELS)
        width = min(row.width, columns * (_PANEL_WIDTH + 8))
        panels = pipeline_details.panels(profile, (width, row.height), columns, rows=1)
        paste(canvas, panels, (row.centre[0] - width / 2, row.bottom))
        _title(canvas, "Линии у местных сопротивлений (без масштаба)", row.centre[0], row.top + _TITLE_HEIGHT)
        top = max(top, row.top + _TITLE_HEIGHT)
    return top


def _title(canvas: Canvas, text: str, x: float, top: float) -> None:
    canvas.text((x, top), text, DOWN, 0.3, size=_TITLE_SIZE)
