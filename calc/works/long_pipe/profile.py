"""A long pipeline's sketch and its piezometric line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.expr import Quantity
from calc.hydraulics.head_line import HEAD_DECIMALS, HeadLeg, Station, extend, head_line, say_if_rounded
from calc.hydraulics.pipeline.problem import Reach
from calc.hydraulics.pipeline.sketch import (
    Piece,
    PieceFlow,
    PipelineProfile,
    RouteSign,
    SideBranch,
    Sketch,
    Terminal,
    name_of,
)
from calc.record import Cell, Column, Text, letter
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.works.long_pipe.chains import Chain, ChainPipe

_JUNCTION = RouteSign("junction")


def scheme_sketch(sheet: Sheet, main: Chain, branches: Sequence[Chain], *, solved: bool = False) -> Sketch:
    """Sketch the whole pipeline as its task shows it, or with its flows once it is `solved`."""
    ends = [_terminal(sheet, chain) for chain in branches or [main]]
    # In the task, a sought head only has to stand above the outlets.
    known = sheet.quantities.get("H")
    start = _source(sheet, known.value if known else max(end.level for end in ends) + 1)
    if solved:
        start, *ends = (replace(end, diameter=None) for end in (start, *ends))
    trunk = _drawn(sheet, main, solved)
    if not branches:
        return Sketch(start, trunk, replace(ends[0], outflow=letter("Q_вых")))
    first, second = (_drawn(sheet, branch, solved) for branch in branches)
    return Sketch(start, [*trunk, _JUNCTION, *second], ends[1], SideBranch(first, ends[0]))


def profiles_of(sheet: Sheet, main: Chain, branches: Sequence[Chain]) -> list[PipelineProfile]:
    """Make the profile from the feeding tank to the first outlet, and that of the second branch, if there is one."""
    start, route = _source(sheet, sheet["H"].value), _drawn(sheet, main, solved=True)
    end_head = sheet["H_junction" if branches else f"z_{main.name}"].value
    trunk = head_line("В резервуаре I", start.level, 0.0, list(_legs(sheet, main)), end_head)
    if not branches:
        end = _terminal(sheet, main)
        outflow = sheet["q3" if end.kind == "tank" else "Q_out"]
        # With no draw-offs the outflow is Q itself.
        differs = outflow.value != sheet["Q"].value
        if end.kind == "tank" and differs:
            route = [_with_outflow(element, outflow) for element in route]
        end = replace(end, outflow=PieceFlow(name_of(outflow), outflow.value).text)
        answers = [sheet["H"], sheet["Q"], *([outflow] if differs and outflow.value >= 0 else [])]
        sketch = Sketch(start, route, end, answers=answers)
        return [PipelineProfile(sketch, _from_their_sources(trunk), long=True)]

    first, second = branches
    aside = _drawn(sheet, second, solved=True)
    stations = extend(trunk, list(_legs(sheet, first)), sheet[f"z_{first.name}"].value)
    diverted = sheet[f"Q_{second.links[0].key}"].value
    way = f" ({'из ветви' if diverted < 0 else 'в ветвь'} {second.name})"
    leaving = RouteSign("junction", (PieceFlow(letter(second.inflow.notation), diverted).text, way), diverted < 0)
    route += leaving, *_drawn(sheet, first, solved=True)
    sketch = Sketch(start, route, _terminal(sheet, first), answers=[sheet["H"], sheet["Q"]])
    with_first = PipelineProfile(
        sketch,
        _from_their_sources(stations),
        long=True,
        title=f"Магистраль и ветвь {first.name}",
        neighbours=aside,
        node=(trunk[-1], sheet["H_junction"]),
    )

    taken = [station.mark for station in stations]
    stations = extend(trunk, list(_legs(sheet, second)), sheet[f"z_{second.name}"].value, taken)
    node = Terminal("node", "", level=trunk[-1].z, head=end_head)
    sketch = Sketch(node, [_JUNCTION, *aside], _terminal(sheet, second))
    own = _from_their_sources(stations[len(trunk) - 1 :])
    return [with_first, PipelineProfile(sketch, own, long=True, title=f"Ветвь {second.name}", neighbours=route)]


def _from_their_sources(stations: Sequence[Station]) -> list[Station]:
    """Count a view's losses from the head at its start, or at its end where the water runs back."""
    first, *rest = stations
    counted = [replace(each, ideal=(rest[-1] if each.leg.loss < 0 else first).energy) for each in rest]
    return [replace(first, ideal=counted[0].ideal), *counted]


def _with_outflow(element: Piece | RouteSign, outflow: Quantity) -> Piece | RouteSign:
    """Letter the pipe that carries the outflow with that name as well as its own."""
    if not isinstance(element, Piece) or not element.flow or not 0 < outflow.value == element.flow.value:
        return element
    return replace(element, flow=PieceFlow((element.flow.name, " = ", name_of(outflow)), outflow.value))


def all_stations(profiles: Sequence[PipelineProfile]) -> list[Station]:
    """List the stations for the table. The second branch starts again from the junction, so that comes twice."""
    stations = list(profiles[0].stations)
    for branch in profiles[1:]:
        junction, *own = branch.stations
        stations += replace(junction, leg=HeadLeg(f"Начало ветви\u00a0{branch.sketch.end.name}", 0.0)), *own
    return stations


def heads_table(sheet: Sheet, stations: Sequence[Station]) -> None:
    columns = [
        Column("Сечение"),
        Column("Положение", left=True),
        Column("От входа", "m"),
        Column("Отметка оси", "m"),
        Column("Потери", "m", HEAD_DECIMALS),
        Column(letter("H_п"), "m", HEAD_DECIMALS),
        Column((letter("p"), "/", letter("ρg")), "m", HEAD_DECIMALS),
    ]
    rows: list[list[Cell]] = [
        [
            station.mark,
            station.leg.place,
            to_decimals(station.distance, 2),
            to_decimals(station.z, HEAD_DECIMALS),
            station.leg.loss if station.leg.notation else None,
            station.energy,
            station.energy - station.z,
        ]
        for station in stations
    ]
    say_if_rounded(sheet, stations)
    sheet.table("heads", "Напоры в расчётных сечениях", columns, rows)


def _source(sheet: Sheet, level: float) -> Terminal:
    return Terminal("tank", "I", level, head=level, level_name=letter("H"), diameter=sheet["d_tank"])


def _terminal(sheet: Sheet, chain: Chain) -> Terminal:
    assert chain.outlet
    level = sum(map(float, chain.level(sheet)))
    end = Terminal(chain.outlet.kind, chain.name, level, head=level)
    if end.kind != "tank":
        return end
    depth = chain.outlet.depth.metres(sheet)
    floor = level - float(depth)
    return replace(end, level_name=name_of(depth), base=floor, floor=floor, diameter=sheet[chain.outlet.diameter])


def _drawn(sheet: Sheet, chain: Chain, solved: bool) -> list[Piece | RouteSign]:
    route: list[Piece | RouteSign] = []
    flow = None
    for link in chain.links:
        if link is chain.links[0]:
            flow = PieceFlow(letter(chain.inflow.notation), sheet[f"Q_{link.key}"].value if solved else None)
        elif solved and flow and flow.value != sheet[f"Q_{link.key}"].value:
            flow = PieceFlow(letter(f"Q_{link.key}"), sheet[f"Q_{link.key}"].value)
        elif not solved:
            flow = None
        for reach in link.reaches:
            length, rise = float(reach.length), float(reach.rise)
            route.append(Piece(length, rise, link.d.value, name_of(reach.length), name_of(link.d), flow=flow))
        if link.draws:
            route.append(RouteSign("draw-off", _draws_text(link.draws, solved)))
    return route


def _draws_text(draws: Sequence[Quantity], solved: bool) -> Text:
    names: Text = tuple((" + " if position else "", name_of(draw)) for position, draw in enumerate(draws))
    together = Quantity.constant(draws[0].symbol, sum(draw.value for draw in draws))
    return (names, " = ", together) if solved else names


def _legs(sheet: Sheet, chain: Chain) -> Iterator[HeadLeg]:
    for link in chain.links:
        loss = sheet[f"loss_{link.key}"]
        slope = loss.value / sheet[f"length_{link.key}"].value
        left = to_decimals(loss.value, HEAD_DECIMALS)
        for reach, following in zip(link.reaches, [*link.reaches[1:], None], strict=True):
            length, rise = float(reach.length), float(reach.rise)
            # The last reach takes what is left, so that the parts add up to the pipe's loss.
            part = to_decimals(slope * length, HEAD_DECIMALS) if following else left
            left -= part
            yield HeadLeg(_place(link, following), 0.0, part, loss.symbol.notation, length, rise)


def _place(link: ChainPipe, following: Reach | None) -> str:
    if following is None:
        return f"Конец трубы\u00a0{link.key}"
    is_riser = float(following.rise) == float(following.length)
    return f"{'Низ стояка' if is_riser else 'Поворот'} трубы\u00a0{link.key}"
