"""The intake's drawings against its numbers and against physics, read from the shapes."""

import math
from functools import cache
from itertools import pairwise

import pytest
from pytest import approx

from calc.hydraulics.head_line import LossKind
from calc.record import Figure
from calc.work import solve
from calc.works.intake.profile import IntakeDetails, IntakeDrawing, IntakeProfile
from calc.works.intake.reach import short_pipes
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box
from report.drawing.levels import HATCH
from report.drawing.shapes import THIN, WATER
from report.figures import intake, parts
from report.figures.intake_details import detail
from tests.support import case_of, lettering, solved_variants

both_works = pytest.mark.parametrize("work", ["siphon", "gravity"])


def profile_in(sheet):
    subjects = [entry.subject for entry in sheet.entries if isinstance(entry, Figure)]
    return next(subject for subject in subjects if isinstance(subject, IntakeProfile))


@cache
def profiles(work):
    return [profile_in(sheet) for _, sheet in solved_variants(work)]


def views(work):
    for profile in profiles(work):
        yield profile, intake.page_view(profile, Box(0, 0, 165, 196))
        yield profile, intake.sheet_view(profile)[0]


def lines(canvas, pen):
    return [stroke.points for stroke in canvas.strokes if stroke.pen == pen]


def texts(canvas):
    canvas.place_labels()
    return {label.text.replace("\u00a0", " ") for label in canvas.labels}


def bends(stations):
    return [station.distance - stations[0].distance for station in stations if station.leg.kind is LossKind.BEND]


@both_works
def test_no_bend_comes_before_the_pipe_can_reach_it(work):
    for profile in profiles(work):
        value = {id: quantity.value for id, quantity in profile.values.items()}
        lower, upper = bends(profile.suction)
        assert upper - lower > value["h_pump"]
        if profile.siphon:
            first, second = bends(profile.intake)
            assert value["h0"] < first <= value["l1"] <= second + 1e-9
            # Where the given lengths cannot reach the well's water, the falling leg takes all that there is.
            assert value["l"] - second >= min(value["h0"] + value["h1_actual"], value["l"] - value["l1"]) - 1e-9


@both_works
def test_the_lines_stand_apart_and_fall_from_surface_to_surface(work):
    for profile, view in views(work):
        pipes = (profile.intake, view.intake), (profile.suction, view.suction), (profile.delivery, view.delivery)
        for stations, drawn in pipes:
            for station, (_, upper), (_, lower) in zip(stations, drawn.energy, drawn.piezometric, strict=True):
                assert upper - lower > 1.99 if station.leg.velocity_head else upper == lower
            assert all(after[1] <= before[1] for before, after in pairwise(drawn.energy))
        at = view.at
        ends = view.intake.energy[0], view.intake.energy[-1], view.intake.piezometric[-2], view.suction.energy[0]
        assert [y for _, y in ends] == approx([at.canal, at.well, at.well, at.well], abs=0.1)
        assert (view.delivery.energy[-1][1] == approx(at.tank)) != profile.closed


@both_works
def test_losses_keep_their_proportions_and_each_has_a_place_of_its_own(work):
    for profile, view in views(work):
        per_metre = (view.at.canal - view.intake.energy[1][1]) / profile.intake[1].leg.loss
        for stations, drawn in ((profile.intake, view.intake), (profile.suction, view.suction)):
            steps = []
            for station, ((x0, y0), (x1, y1)) in zip(stations[1:], pairwise(drawn.energy), strict=True):
                if station.leg.notation.startswith("h_l"):
                    assert x1 > x0 + 4
                elif station.leg.kind is not LossKind.EXIT:
                    assert y0 - y1 == approx(station.leg.loss * per_metre)
                    steps.append(x1)
            assert len(steps) == len(set(steps))


def test_the_lines_have_no_kink_at_a_siphons_crest():
    for _, view in views("siphon"):
        (x0, y0), (x1, y1), (x2, y2) = view.intake.energy[3:6]
        assert (y1 - y0) / (x1 - x0) == approx((y2 - y1) / (x2 - x1))


def test_a_drawing_says_what_height_of_the_pump_is_adopted():
    profile = profiles("siphon")[13]
    for canvas in (intake.installation(profile), intake.drawing(IntakeDrawing(profile))):
        notes = " ".join(text for text in lettering(canvas) if not text.isdecimal())
        assert "высоте 8,986 м, при которой вакуум больше допустимого; на принятой высоте 6,7 м он дан" in notes
        assert {"hф = 0,348", "h1д = 0,669", "−0,669", "hуст = 6,7", "+6,031"} <= texts(canvas)
        # 9.174 m of vacuum at 8.986 m, less the 2.286 m by which the pump is lowered.
        assert "hвак.уст = 6,888" in texts(canvas)
        ((start, _, end),) = lines(canvas, parts.PHANTOM)
        _, suction, delivery = lines(canvas, parts.PIPE)
        assert (start[0], end) == (suction[1][0], delivery[1])


@both_works
def test_a_details_extension_lines_stand_apart_and_every_reach_has_its_length(work):
    for profile in profiles(work)[::3]:
        for stations in (profile.intake, profile.suction):
            canvas = Canvas(185, 75)
            detail(canvas, Box(0, 5, 185, 75), stations, "", open_end=False, to_scale=True)
            level = [line for line in lines(canvas, THIN) if len(line) == 2 and line[0][1] == line[1][1]]
            chain = max(line[1][0] for line in level)
            levels = sorted(line[0][1] for line in level if line[1][0] == chain)
            assert min(upper - lower for lower, upper in pairwise(levels)) >= 2
            canvas.place_labels()
            (pipe,) = (stroke.points for stroke in canvas.strokes if stroke.fill == WATER)
            under = [label.text for label in canvas.labels if label.box.top < min(y for _, y in pipe)]
            assert len(under) == sum(each.leg.length > 0 for each in stations)
            whole = stations[-1].distance - stations[0].distance
            assert sum(float(text.replace(",", ".")) for text in under) == approx(whole)


def test_a_chain_of_lengths_agrees_with_the_table_of_heads():
    # The table has the bend at 28.98 m and the pump at 62 m; 1 + 9.98 + 33.02 = 44.
    assert {"1,0", "9,98", "33,02"} <= texts(intake.details(IntakeDetails(profiles("siphon")[15])))


def test_the_pipes_friction_losses_have_the_symbols_of_the_text():
    labels = texts(intake.drawing(IntakeDrawing(profile_in(solve(case_of("gravity", 38))))))
    assert {"hl.с = 0,104", "hl.н = 0,514"} <= labels
    assert not any(text.startswith(("hl =", "hм =")) for text in labels)


@both_works
def test_levels_keep_their_order_and_no_mouth_draws_air(work):
    for profile, view in views(work):
        at = view.at
        assert at.mouth + 3 < min(y for _, y in view.suction.piezometric) < at.well < at.canal < at.pump_y
        assert at.pump_y + 3 < at.third.bottom < at.third.bottom + 5 < at.lower_level < at.tank
        assert view.adopted == at.pump_y or at.canal < view.adopted < at.pump_y - 9
        if profile.siphon:
            assert (at.crest < at.pump_y) == (profile.values["h0"].value < profile.pump_level)


@both_works
def test_the_sheets_heights_are_to_the_scale_that_it_states(work):
    for profile in profiles(work):
        view, scale = intake.sheet_view(profile)
        drawn = view.at.pump_y, view.at.tank, view.delivery.energy[-1][1]
        levels = profile.pump_level, profile.tank_level, profile.delivery[-1].energy
        assert [(y - view.at.canal) * scale / 1000 for y in drawn] == approx(levels)


@both_works
def test_a_drop_that_cannot_be_built_is_not_drawn(work):
    for profile in profiles(work):
        assert profile.drop.value <= profile.values["h3"].value


@pytest.mark.parametrize(("work", "variant", "drop"), [("siphon", 27, "1,95"), ("gravity", 12, "3,46")])
def test_the_drop_is_that_of_the_opening_drawn(work, variant, drop):
    # Q²/(2g·μ²·ω²): 59 l/s through Ø140 with μ = 0.62, and 43 l/s through Ø90 with μ = 0.82.
    assert f"h3.прин = {drop}" in texts(intake.installation(profile_in(solve(case_of(work, variant)))))


@both_works
def test_a_pipe_is_drawn_short_exactly_where_a_remark_says_so(work):
    for (_, sheet), profile in zip(solved_variants(work), profiles(work), strict=True):
        assert len(intake.sheet_view(profile)[0].missing) == len(short_pipes(sheet))


@pytest.mark.parametrize("settings", [{}, {"l_suction": 5}, {"l_delivery": 10}])
def test_a_short_pipe_stops_before_the_water_and_the_figure_says_why(settings):
    sheet = solve(case_of("siphon", 6, **settings))
    profile = profile_in(sheet)
    view, _ = intake.sheet_view(profile)
    assert len(view.missing) == len(short_pipes(sheet)) == 1 + len(settings)
    # The falling leg has 12 - 7 = 5 m, and starts 5 m above the canal's level.
    assert view.missing[0] == [(view.at.outlet, view.at.canal), (view.at.outlet, view.at.mouth)]
    assert all(path[0][1] > view.at.well for path in view.missing)
    for canvas in (intake.installation(profile), intake.drawing(IntakeDrawing(profile))):
        assert any("удлинить" in text for text in texts(canvas))
        assert sum(bool(stroke.pen and stroke.pen.colour == "white") for stroke in canvas.strokes) == len(view.missing)
        assert canvas.faults() == []


def test_the_main_view_shows_the_sections_the_flow_and_the_answers():
    canvas = intake.installation(profiles("siphon")[21])
    expected = {"0", "I–I", "II–II", "М–М", "К–К", "Q = 63 л/с", "hвс = 8,897", "Hпотр = 48,953", "hвак.М = 4,411"}
    assert expected <= texts(canvas)


def test_vacuum_is_hatched_from_the_pipe_down_to_the_piezometric_line():
    profile = profiles("siphon")[21]
    view, _ = intake.sheet_view(profile)
    at, hatching = view.at, lines(intake.drawing(IntakeDrawing(profile)), HATCH)
    (x0, y0), (x1, y1) = view.suction.piezometric[-2:]
    under_suction = [line for line in hatching if x0 < line[0][0] < x1 and line[0][1] <= at.pump_y + 1]
    assert len(under_suction) > 10
    for (x, low), (_, high) in under_suction:
        assert (low, high) == approx((y0 + (y1 - y0) * (x - x0) / (x1 - x0), at.pump_y))


def test_a_details_falls_are_in_proportion_to_the_losses():
    profile = profiles("siphon")[21]
    canvas = intake.details(IntakeDetails(profile))
    energy = lines(canvas, parts.ENERGY_LINE)[0]
    falls = [before[1] - after[1] for before, after in pairwise(energy)]
    losses = [station.leg.loss - station.correction for station in profile.intake[1:]]
    assert [fall / sum(falls) for fall in falls] == approx([loss / sum(losses) for loss in losses])
    assert {"hф = 0,252", "hпов.2 = 0,017", "hвых = 0,084"} <= texts(canvas)


@pytest.mark.parametrize(("work", "surfaces"), [("siphon", 3), ("gravity", 4)])
def test_a_detail_shows_no_water_surface_in_the_air(work, surfaces):
    canvas = intake.details(IntakeDetails(profiles(work)[16]))
    level = [line for line in lines(canvas, THIN) if len(line) == 2 and line[0][1] == line[1][1]]
    # The shortest stroke of a surface's sign is 1.2 mm long.
    assert sum(math.dist(*line) == approx(1.2) for line in level) == surfaces


@pytest.mark.parametrize(
    ("work", "settings"),
    [
        ("siphon", {"H": 200}),
        ("siphon", {"H": 5, "p0": 0}),
        ("siphon", {"p0_kind": "absolute"}),
        ("siphon", {"zeta_strainer": 12, "l_suction": 300}),
        ("gravity", {"p_inlet": 0.7}),
        ("gravity", {"l_delivery": 5000}),
    ],
)
def test_unusual_data_are_lettered_without_faults(work, settings):
    profile = profile_in(solve(case_of(work, 17, **settings)))
    for canvas in (intake.installation(profile), intake.drawing(IntakeDrawing(profile))):
        canvas.place_labels()
        assert canvas.faults() == []
