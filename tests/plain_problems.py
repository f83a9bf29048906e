"""The thirteen problems solved with bare floats, by the lecture's formulas. The values have the names of the steps."""

import math

from scipy.optimize import brentq

G, NU, ATMOSPHERE, BEND = 9.81, 1.01e-6, 101_325, 0.241


def solution(x, ring_guess):
    """`x` has a variant's data in SI. `ring_guess` is the flow that is first assumed in the ring's pipe 3."""
    found = {}
    for problem in (head, flow, diameter, series, parallel, path, tower, ring, siphon, suction, ageing, hammer, branch):
        prefix = f"{problem.__name__}_"
        data = {name.removeprefix(prefix): value for name, value in x.items() if name.startswith(prefix)}
        values = problem(data | {"guess": ring_guess})
        found |= {prefix + name: value for name, value in values.items()}
    return found


def under(prefix, values):
    return {prefix + name: value for name, value in values.items()}


def short(Q, d, length, roughness, zeta, quadratic=False):
    v = Q / (math.pi * d * d / 4)
    Re, dynamic = v * d / NU, v * v / (2 * G)
    zone = Re * roughness / d
    lam = 0.11 * (roughness / d + (0 if quadratic or zone >= 500 else 68 / Re)) ** 0.25
    friction, local = lam * length / d * dynamic, zeta * dynamic
    steps = {"v": v, "Re": Re, "zone": zone, "lambda": lam, "velocity_head": dynamic, "s": (friction + local) / Q**2}
    steps |= {"loss_friction": friction, "loss_local": local, "zeta_sum": zeta, "length": length}
    return {f"{name}_1": value for name, value in steps.items()} | {"loss_total": friction + local}


def under_head(H, *pipe):
    Q = brentq(lambda Q: short(Q, *pipe)["loss_total"] - H, 1e-3, 10)
    first = short(1, *pipe, quadratic=True)
    first["Q"] = math.sqrt(H / first["s_1"])
    return short(Q, *pipe) | under("try1_", first) | {"Q": Q, "H_available": H}


def head(x):
    steps = short(x["Q"], x["d"], x["l"], x["roughness"], 0.5 + x["zeta"])
    return steps | dict.fromkeys(("H_required", "H_source"), steps["loss_total"] + steps["velocity_head_1"])


def flow(x):
    return under_head(x["H"] - x["z"], x["d"], x["l"], x["roughness"], 1.5)


def diameter(x):
    def pipe(d):
        return short(x["Q"], d, x["l"], x["roughness"], 1.5)

    d = brentq(lambda d: pipe(d)["loss_total"] - x["H"], 0.05, 1)
    standard = pipe(standard_size(d))
    return (
        pipe(d)
        | under("standard_", standard)
        | {"H_available": x["H"], "H_check": x["H"], "H_required_standard": standard["loss_total"]}
    )


def standard_size(d):
    return next(size for size in (0.075, 0.08, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.35) if size >= d)


def vacuum_steps(vacuum, height, allowed):
    return {"vacuum_max": vacuum, "p_least": ATMOSPHERE - 9810 * vacuum, "height_allowed": height + allowed - vacuum}


def siphon(x):
    to_crest = 1 + x["height"] + x["l"]
    steps = under_head(x["drop"], x["d"], to_crest + 1 + x["height"] + x["drop"], x["roughness"], 1.5 + 2 * BEND)
    loss = short(steps["Q"], x["d"], to_crest, x["roughness"], 0.5 + 2 * BEND)["loss_total"]
    vacuum = x["height"] + loss + steps["velocity_head_1"]
    steps |= {"zeta_bend": BEND, "section_X_loss": loss, "section_X_head": -vacuum, "p_X": -9810 * vacuum}
    return steps | vacuum_steps(vacuum, x["height"], allowed=7)


def suction(x):
    steps = short(x["Q"], x["d"], 1 + x["height"] + x["l"], x["roughness"], 7 + BEND)
    spent = steps["loss_total"] + steps["velocity_head_1"]
    steps |= {"zeta_bend": BEND, "H_required": spent, "H_outlet": 1 - spent, "p_outlet": -9810 * (x["height"] + spent)}
    return steps | vacuum_steps(x["height"] + spent, x["height"], x["vacuum"])


def ageing(x):
    """Only for moderately corrosive water, which adds 0.1175 mm of roughness a year."""
    rough = x["roughness"] + 0.1175e-3 * x["years"]
    new, old = (under_head(x["H"], x["d"], x["l"], each, 1.5) for each in (x["roughness"], rough))
    steps = {
        "roughness_aged": rough,
        "capacity_lost": 1 - old["Q"] / new["Q"],
        "H_required_aged": old["s_1"] * new["Q"] ** 2,
    }
    return new | under("aged_", old) | steps


def long_pipes(x, count):
    """Return the resistances by pipe, and the steps that give them."""
    K = {n: 0.31169 * x[f"d{n}"] ** (8 / 3) / 0.0125 for n in range(1, count + 1)}
    S = {n: x[f"l{n}"] / K[n] ** 2 for n in K}
    return S, {f"K_{n}": K[n] for n in K} | {f"S_{n}": S[n] for n in S}


def series(x):
    S, steps = long_pipes(x, 3)
    square = (x["H"] - x["z"]) / sum(S.values())
    steps |= {"acting_head": x["H"] - x["z"], "Q": math.sqrt(square), "h_1": S[1] * square}
    return steps | {"H_B": x["H"] - S[1] * square, "H_C": x["z"] + S[3] * square, "spent": x["H"] - x["z"]}


def parallel(x):
    S, steps = long_pipes(x, 3)
    h = (x["q"] / sum(each**-0.5 for each in S.values())) ** 2
    return steps | {f"Q_{n}": math.sqrt(h / S[n]) for n in S} | {"h_1": h, "H_B": x["H"] - h}


def path(x):
    S, steps = long_pipes(x, 2)
    transit = x["q"] + x["flow2"]
    first, second = transit**2 + transit * x["flow1"] + x["flow1"] ** 2 / 3, x["flow2"] ** 2 / 3
    steps |= {
        "Q_1": transit + x["flow1"],
        "Qeq_1": first**0.5,
        "Qeq_2": second**0.5,
        "h_1": S[1] * first,
        "h_2": S[2] * second,
    }
    return steps | {"H_B": x["H"] - S[1] * first, "H_C": x["H"] - S[1] * first - S[2] * second}


def needs(x, main_loss, branches):
    """`branches` has the pipe and the loss on the way from B to each consumer."""
    steps = {}
    for node, (pipe, loss) in branches.items():
        steps |= {f"Hown_{node}": x[f"z{node}"] + x["free"], f"Hvia_{pipe}": x[f"z{node}"] + x["free"] + loss}
    return steps | {"tower_height": max(steps.values()) + main_loss - x["zA"]}


def tower(x):
    Q = {1: x["qC"] + x["qD"], 2: x["qC"], 3: x["qD"]}
    least = {n: math.sqrt(4 * Q[n] / (math.pi * x["v"])) for n in Q}
    S, steps = long_pipes(x | {f"d{n}": standard_size(least[n]) for n in Q}, 3)
    h = {n: S[n] * Q[n] ** 2 for n in Q}
    return steps | {"Q_1": Q[1], "dcalc_1": least[1], "h_1": h[1]} | needs(x, h[1], {"C": (2, h[2]), "D": (3, h[3])})


def ring(x):
    S, steps = long_pipes(x, 4)

    def clockwise(crossing):
        return {2: x["qC"] + crossing, 3: crossing, 4: crossing - x["qD"]}

    def losses(crossing):
        return {n: S[n] * Q * abs(Q) for n, Q in clockwise(crossing).items()}

    Q, h = clockwise(x["guess"]), losses(x["guess"])
    gap, half, stiffness = sum(h.values()), sum(map(abs, h.values())) / 2, sum(S[n] * abs(Q[n]) for n in Q)
    first = {"h_2": h[2], "dh_I": gap, "hhalf_I": half, "misclosure_I": abs(gap) / half, "SQsum_I": stiffness}
    first |= {"dQ_I": -gap / (2 * stiffness), "Qnext_2": Q[2] - gap / (2 * stiffness)}
    h = losses(brentq(lambda crossing: sum(losses(crossing).values()), -1, 1))
    main_loss = S[1] * (x["qC"] + x["qD"]) ** 2
    fork = max(x["zC"] + h[2], x["zD"] - h[4]) + x["free"]
    steps |= {"H_B": fork, "H_C": fork - h[2], "H_D": fork + h[4]}
    return steps | under("round1_", first) | needs(x, main_loss, {"C": (2, h[2]), "D": (4, -h[4])})


def hammer(x):
    c = 1 / math.sqrt(1000 * (1 / 2.03e9 + x["d"] / (206e9 * x["wall"])))
    impulse = 2000 * x["l"] * x["v"]
    rise = min(1000 * c * x["v"], impulse / x["time"])
    steps = {
        "c0": 1424.8,
        "c": c,
        "T": 2 * x["l"] / c,
        "dp": rise,
        "dp_direct": 1000 * c * x["v"],
        "p_max": x["p"] + rise,
    }
    return steps | {"stress": (x["p"] + rise) * x["d"] / (2 * x["wall"]), "closing_time_min": impulse / x["limit"]}


def branch(x):
    S, steps = long_pipes(x, 3)
    at_fork = brentq(lambda H: S[1] * (math.sqrt(H / S[2]) + math.sqrt(H / S[3])) ** 2 + H - x["H"], 0, x["H"])
    second, third = math.sqrt(at_fork / S[2]), math.sqrt(at_fork / S[3])
    steps |= {"ratio": third / second, "Q_2": second, "Q_3": third, "Q_1": second + third}
    return steps | {"h_1": x["H"] - at_fork, "spent": x["H"]}
