"""Energy and piezometric heads along a route. Drawings and tables both take them from here."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import count

from calc.record import Cell, Column, letter
from calc.rounding import to_decimals
from calc.sheet import Sheet

HEAD_DECIMALS = 3


class LossKind(Enum):
    """The losses that a check or a drawing must tell from the rest."""

    BEND = auto()
    EXIT = auto()
    OTHER = auto()


@dataclass(frozen=True)
class HeadLeg:
    """A stretch of pipe, or a point such as a fitting, a pump or a named section, on the way to the next station.

    `place` names that station, and `velocity_head` is the one there. `notation` labels the loss in a drawing.
    A pump has a `gain`. `section` gives the station a name of its own, such as "X".
    `index` is the subscript of the pipe's velocity, where there are several pipes.
    """

    place: str
    velocity_head: float
    loss: float = 0.0
    notation: str = ""
    length: float = 0.0
    rise: float = 0.0
    gain: float = 0.0
    section: str = ""
    kind: LossKind = LossKind.OTHER
    index: str = ""


@dataclass(frozen=True)
class Station:
    """Stations on both sides of a fitting share a `mark`. `ideal` is the energy had nothing been lost.

    The `energy` is the last station's, less the leg's loss, plus a `correction` that closes the line.
    """

    mark: str
    leg: HeadLeg
    distance: float
    z: float
    energy: float
    ideal: float
    correction: float = 0.0

    @property
    def piezometric(self) -> float:
        return _mm(self.energy - self.leg.velocity_head)


def head_line(
    place: str, energy: float, z: float, legs: Sequence[HeadLeg], end: float | None = None, velocity_head: float = 0.0
) -> list[Station]:
    """Find the stations of a pipe that starts at level `z` with the given `energy`.

    The liquid starts at rest, unless it has a `velocity_head`, which the `energy` then includes.
    Heads are in whole millimetres. If the energy at the `end` is known,
    what the rounding leaves over becomes one station's correction, and the losses stay those of the text.
    """
    start = Station("1", HeadLeg(place, _mm(velocity_head)), 0.0, z, _mm(energy), _mm(energy))
    return extend([start], legs, end)


def extend(
    stations: Sequence[Station], legs: Sequence[HeadLeg], end: float | None = None, reserved: Collection[str] = ()
) -> list[Station]:
    """Go on from the last station, as `head_line` does. A first leg with neither length nor loss starts a new pipe.

    The numbering skips `reserved` marks, which named sections have.
    """
    line = list(stations)
    number = max(int(station.mark) for station in line if station.mark.isdecimal() and not station.leg.section)
    legs = [replace(leg, loss=_mm(leg.loss), gain=_mm(leg.gain), velocity_head=_mm(leg.velocity_head)) for leg in legs]
    corrections = {} if end is None or not legs else _corrections(legs, line[-1].energy - _mm(end))
    for index, leg in enumerate(legs):
        last = line[-1]
        moved = leg.length > 0 or (index == 0 and len(stations) > 1 and not leg.loss and not leg.gain)
        if leg.section:
            mark = leg.section
        elif moved or (last.leg.section and not leg.gain):
            number = next(free for free in count(number + 1) if str(free) not in reserved)
            mark = str(number)
        else:
            mark = last.mark
        correction = corrections.get(index, 0.0)
        energy, ideal = _mm(last.energy + leg.gain - leg.loss + correction), _mm(last.ideal + leg.gain)
        line.append(Station(mark, leg, last.distance + leg.length, last.z + leg.rise, energy, ideal, correction))
    return line


def head_table(
    sheet: Sheet,
    stations: Sequence[Station],
    caption: str = "Напоры в расчётных сечениях",
    *,
    distance: str = "От входа",
    heights: bool = False,
) -> None:
    """Add the table of heads. Prose cites it as `table("heads")`, and explains the letters over its columns.

    `distance` heads the distances. The stations' `heights` are for a reader who must find a vacuum.
    """
    columns = [
        Column("Сечение"),
        Column("Положение", left=True),
        Column(distance, "m"),
        *([Column(letter("z"), "m")] if heights else []),
        Column("Потери", "m", HEAD_DECIMALS),
        *(Column(letter(head), "m", HEAD_DECIMALS) for head in ("E", "h_v", "H_п")),
    ]
    rows: list[list[Cell]] = [
        [
            station.mark,
            station.leg.place,
            to_decimals(station.distance, 2),
            *([_mm(station.z)] if heights else []),
            station.leg.loss if station.leg.notation else None,
            station.energy,
            station.leg.velocity_head,
            station.piezometric,
        ]
        for station in stations
    ]
    say_if_rounded(sheet, stations)
    sheet.table("heads", caption, columns, rows)


def say_if_rounded(sheet: Sheet, stations: Sequence[Station]) -> None:
    """Warn the reader of a table in which some head is not quite the one above less the loss."""
    if any(station.correction for station in stations):
        sheet.say("pipes.rounded", runs_on=True)


def _mm(head: float) -> float:
    return to_decimals(head, HEAD_DECIMALS)


def _corrections(legs: Sequence[HeadLeg], drop: float) -> dict[int, float]:
    """Find the correction with which the legs lose exactly the `drop`. It goes to the pipe with the largest loss."""
    excess = sum(leg.loss - leg.gain for leg in legs) - drop

    def fitness(index: int) -> tuple[bool, float]:
        leg = legs[index]
        return leg.length > 0 and abs(leg.loss) >= abs(excess), abs(leg.loss)

    largest = max(range(len(legs)), key=fitness)
    loss = legs[largest].loss
    # A loss is negative where a long pipe runs backwards, and a correction must not turn the line's slope.
    return {largest: _mm(max(excess, loss) if loss < 0 else min(excess, loss))}
