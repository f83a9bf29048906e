"""Every step that the five pumping works print, worked again in plain unrounded arithmetic with none of their code.

Each function takes a variant's row, and returns values in SI by step id. Flows in `network` are in m³/h where
the note has them so.
"""

from math import log10, pi, sqrt

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from tests import plain_pumping as plain
from tests.plain_pumping import ATM, G

NU = 1.01e-6
# Nominal and design inner diameters of used steel pipes, mm.
STEEL = {100: 114, 125: 133, 150: 158, 175: 170, 200: 209, 250: 260, 300: 311, 350: 363, 400: 414}
# Appendix В of the regulation handout: the head at which a valve opens, and a point of its line in l/s and m.
VALVES = {
    1: (10, 4.5, 30),
    2: (15, 10, 40),
    3: (10, 7, 30),
    4: (30, 19.5, 60),
    5: (17, 15, 40),
    6: (30, 33.4, 60),
    7: (18, 15, 50),
}


def speed(Q, d):
    return Q / (pi * d * d / 4)


def altshul(Q, d, roughness=1e-4):
    return 0.11 * (roughness / d + 68 * NU / (speed(Q, d) * d)) ** 0.25


def handout_pump(kind):
    """Flows, heads and efficiencies."""
    rows = [row for row in plain.table("base-pumps") if int(row["type"]) == kind]
    Q, H, eta = (np.array([float(row[name]) for row in rows]) for name in ("Q", "H", "eta"))
    return Q / 1000, H, eta / 100


def teaching_pump(model, trim):
    """The curves of «У3-314-1450» after a trim in per cent, and the steps of that trim."""
    kind, size, rpm = map(int, model.removeprefix("У").split("-"))
    Q, H, eta = handout_pump(kind)
    ratio, size, turns = 1 - trim / 100, size / 100, rpm / 2900
    Q, H = ratio * turns * size**3 * Q, (ratio * turns * size) ** 2 * H
    best = eta.argmax()
    return (Q, H, eta), {"trim_ratio": ratio, f"Q_trimmed_{best + 1}": Q[best], f"H_trimmed_{best + 1}": H[best]}


def pump_and_motor(curves, Q, static, required, rho=1000):
    found = plain.operating_point(curves, {"Q_pump": Q, "H_static": static, "H_required": required}, rho)
    margin = 1.25 if found["N_A"] <= 25_000 else 1.2 if found["N_A"] <= 50_000 else 1.15
    return found | {"K_system": (required - static) / Q**2, "N_motor": margin * found["N_A"]}


def intake(row):
    """`siphon` or `gravity`, up to the useful power."""
    siphon, Q = "l" in row, row["Q"] / 1000
    length = row["l"] if siphon else row["l1"]
    found = {"i_mean": row["h1"] / length}
    for nominal, inner in STEEL.items():
        v = found[f"v_design_{nominal}"] = speed(Q, inner / 1000)
        factor = 0.00107 if v >= 1.2 else 0.000912 * (1 + 0.867 / v) ** 0.3
        found[f"i_design_{nominal}"] = factor * v * v / (inner / 1000) ** 1.3
    d = found["d_intake"] = min(size for size in STEEL if found[f"i_design_{size}"] <= found["i_mean"]) / 1000

    def pipe(name, d, length, zeta):
        v = speed(Q, d)
        kinetic = v * v / (2 * G)
        along = altshul(Q, d) * length / d * kinetic
        local = 0.1 * along if zeta is None else zeta * kinetic
        values = {"v": v, "Re": v * d / NU, "lambda": altshul(Q, d), "zeta": zeta, "velocity_head": kinetic}
        values |= {"loss_friction": along, "loss_local": local, "loss": along + local}
        found.update({f"{key}_{name}": value for key, value in values.items()})
        return kinetic, along + local

    vacuum = found["vacuum_inlet"] = (1 - row.get("p_inlet", 0.1)) * 1e5 / (1000 * G)
    kinetic, found["h1_actual"] = pipe("intake", d, length, 4.4 if siphon else 4)
    if found["h1_actual"] > row["h1"]:
        for size in sorted(STEEL, reverse=True):
            wider = size / 1000
            drop = (altshul(Q, wider) * length / wider + found["zeta_intake"]) * speed(Q, wider) ** 2 / (2 * G)
            if drop <= row["h1"]:
                found["h1_advised"] = drop
    if siphon:
        spent = found["head_to_crest"] = (1 + 3 + 0.2 + altshul(Q, d) * row["l1"] / d) * kinetic
        found |= {"h0_max": vacuum - spent, "vacuum_crest": row["h0"] + spent}
        found["h0_allowed"] = found["h0_by_vacuum"] = row["h_vac"] - spent
        fall = row["h0"] + found["h1_actual"]
        to_bend = length - fall - min(1, (length - row["l1"] - fall) / 2)
        found["vacuum_bend"] = row["h0"] + (1 + 3 + 0.4 + altshul(Q, d) * to_bend / d) * kinetic
        found["h0_by_bend"] = row["h_vac"] + row["h0"] - found["vacuum_bend"]

    d_suction, d_delivery = row["d_suction"] / 1000 if siphon else d, row["d_delivery"] / 1000
    bend = found["zeta_suction_bend"] = 0.051 + 0.19 / 6
    kinetic, suction = pipe("suction", d_suction, row["l_suction"], 3 + 2 * bend)
    found["h_pump"] = vacuum - kinetic - suction
    found["h_pump_allowed"] = row.get("h_vac", 7) - kinetic - suction
    found["exit_head"], delivery = pipe("delivery", d_delivery, row["l_delivery"], None)
    found["H_geometric"] = found["h_pump"] + row["H"]
    found["H_static"] = found["H_geometric"] + row.get("p0", 0)
    found["H_dynamic"] = suction + delivery + (found["exit_head"] if d_suction != d_delivery else 0)
    found["H_required"] = found["H_static"] + found["H_dynamic"]
    if not siphon:
        found["H_required_at_h2"] = found["H_required"] - (found["h_pump"] - row["h2"])
    found["N_useful"] = 1000 * G * Q * found["H_required"]

    opening, mu = (row["d_orifice"] / 1000, 0.62) if siphon else (row["d_nozzle"] / 1000, 0.82)
    found["opening_area"] = pi * opening**2 / 4
    found["h3_actual"] = (speed(Q, opening) / mu) ** 2 / (2 * G)
    # The drop falls as the fourth power of the diameter.
    found["d_opening_needed"] = opening * (found["h3_actual"] / row.get("h3", 4)) ** 0.25
    return found


def intake_with_pump(row, model, trim):
    found, Q = intake(row), row["Q"] / 1000
    curves, trimming = teaching_pump(model, trim)
    found |= trimming | pump_and_motor(curves, Q, found["H_static"], found["H_required"])
    spent = found["vacuum_inlet"] - found["h_pump"]
    growth = (found["Q_A"] / Q) ** 2
    lift = row["h_vac"] - spent * growth
    return found | {"h_pump_allowed_A": lift, "h_pump_unthrottled": lift + found["h1_actual"] * (1 - growth)}


def network(row, model, trim):
    N = round((row["Q2"] - 10) / 0.2)
    found = plain.network(N, p3=row["p3"])
    path = {key: row[f"q{key}"] * row[f"L{key}"] for key in ("6_7", "2_3", "10_11", "9_10")}
    found |= {f"path_flow_{key}": flow for key, flow in path.items()}
    found["draw_off_total"] = sum(row[f"Q{node}"] for node in range(2, 13))
    found["path_flow_total"] = sum(path.values())
    found["Q_total"] = found["draw_off_total"] + found["path_flow_total"]
    found["design_flow_6_7"] = row["Q7"] + path["6_7"] / 2
    found["transit_flow_5_6"] = row["Q7"] + path["6_7"] + row["Q6"]

    pair = found["transit_flow_5_6"] + row["Q5"]
    found["flow_ratio_4_5"] = sqrt(40 / 60)
    first = found["design_flow_I"] = brentq(lambda Q: 40 * Q * Q - 60 * (pair - Q) ** 2, 0, pair)
    second = found["design_flow_II"] = pair - first
    found["imbalance_4_5"] = abs(found["loss_I"] - found["loss_II"])
    found["imbalance_share_4_5"] = found["imbalance_4_5"] / max(found["loss_I"], found["loss_II"])
    s_first, s_second = found["loss_I"] / first**2, found["loss_II"] / second**2
    true = found["true_flow_I"] = brentq(lambda Q: s_first * Q * Q - s_second * (pair - Q) ** 2, 0, pair)
    found["true_loss_4_5"] = s_second * (pair - true) ** 2

    found["flow_6_7"] = found["design_flow_6_7"] / 3600
    for key, Q, advised in (("6_7", found["flow_6_7"], 1), ("suction", found["Q_pump"], 0.7)):
        d, _, v = plain.pipe("steel", Q, advised)
        found |= {f"d_computed_{key}": sqrt(Q / advised / (pi / 4)), f"v_{key}": v, f"Re_{key}": v * d / NU}
    found["zeta_suction"] = 0.15 + 0.9 + 7

    for tank in "23":
        lift = found[f"lift_tank_{tank}"] = row[f"z{tank}"] + row[f"H{tank}"] - 30
        pressure = found[f"pressure_head_tank_{tank}"] = row[f"p{tank}"] * ATM / (1000 * G)
        found[f"needed_tank_{tank}"] = lift + pressure + found[f"loss_to_tank_{tank}"]
    spared, dictating = sorted("23", key=lambda tank: found[f"needed_tank_{tank}"])
    found["H_geometric"] = found["h_pump"] + found[f"lift_tank_{dictating}"]
    spare = found[f"spare_head_tank_{spared}"] = found[f"needed_tank_{dictating}"] - found[f"needed_tank_{spared}"]
    inflow, design = (row["Q7"], found["design_flow_6_7"]) if spared == "2" else (row["Q12"], row["Q12"])
    found[f"flow_tank_{spared}"] = inflow / 3600
    v = found[f"v_tank_{spared}"] = speed(inflow / 3600, plain.pipe("steel", design / 3600, 1)[0])
    found[f"zeta_throttle_{spared}"] = spare / (v * v / (2 * G))
    found["level_source"] = 30 - found["h_pump"]
    found["head_node_1"] = 30 + found[f"needed_tank_{dictating}"]

    curves, trimming = teaching_pump(model, trim)
    found |= trimming | pump_and_motor(curves, found["Q_pump"], found["H_static"], found["H_required"])
    return found | {"h_pump_working": 6 - (6 - found["h_pump"]) * (found["Q_A"] / found["Q_pump"]) ** 2}


def viscous(row, model, trim):
    found = plain.viscous(round(10 * (row["Q"] - 80)))
    for key, advised in (("suction", 0.7), ("delivery", 1)):
        d, _, v = plain.pipe("steel", found["Q_pump"], advised)
        found |= {f"d_computed_{key}": sqrt(found["Q_pump"] / advised / (pi / 4)), f"v_{key}": v}
        found |= {f"Re_{key}": v * d / 2e-4, f"lambda_{key}": 64 * 2e-4 / (v * d)}
    found |= {"zeta_suction": 8.05, "lift_tank_2": 23, "pressure_head_tank_2": 2 * ATM / (850 * G)}
    found["H_geometric"] = found["h_pump"] + 23

    (Q, H, eta), trimming = teaching_pump(model, trim)
    best, rpm = eta.argmax(), int(model.split("-")[2])
    B = found["B"] = 16.5 * sqrt(200) * H[best] ** 0.0625 / ((3600 * Q[best]) ** 0.375 * rpm**0.25)
    K_Q = found["K_Q"] = row["K_Q"] or 2.71 ** (-0.165 * log10(B) ** 3.15)
    K_eta = found["K_eta"] = B ** (-0.0547 * B**0.69)
    found["D_eq"] = 2 * sqrt(pi * 0.25 * 0.018 * 0.9 / pi)
    found["Re_pump"] = Q[best] / found["D_eq"] / 2e-4
    K_H = 1 - (1 - K_Q) * (Q / Q[best]) ** 0.75
    oil = K_Q * Q, K_H * H, K_eta * eta
    for index in range(1, len(Q)):
        flow, head, efficiency = (curve[index] for curve in oil)
        point = {"K_H": K_H[index], "Q_oil": flow, "H_oil": head, "eta_oil": efficiency}
        point["N_oil"] = 850 * G * flow * head / efficiency
        point["N_water"] = 1000 * G * Q[index] * H[index] / eta[index]
        found |= {f"{name}_{index + 1}": value for name, value in point.items()}

    def surplus(share):
        at = plain.viscous(round(10 * (row["Q"] - 80)), share=share)
        needed = found["H_static"] + at["loss_suction"] + at["loss_delivery"]
        return PchipInterpolator(*oil[:2])(share * found["Q_pump"]) - needed

    found["h_pump_working"] = 6 - (6 - found["h_pump"]) * brentq(surplus, 0.9, 1.3) ** 2
    return found | trimming | pump_and_motor(oil, found["Q_pump"], found["H_static"], found["H_required"], 850)


def regulation(row, curves=None, valve=None, chosen=None):
    """By Darcy's formula, with the loss in the parallel pipes as the unknown.

    `chosen` holds the round flows and heads that the note picked for its tables; without it those are left out.
    """
    flows, heads, efficiencies = curves or handout_pump(int(row["pump"]))
    head, eta = PchipInterpolator(flows, heads), PchipInterpolator(flows, efficiencies)
    pressure = 1000 * (row["p2"] - row["p1"]) / (998 * G)
    static = row["H_geo"] + pressure

    def friction(number, Q):
        return altshul(Q, row[f"d{number}"] / 1000, row["roughness"] / 1000)

    def loss(number, Q):
        d = row[f"d{number}"] / 1000
        return (friction(number, Q) * row[f"l{number}"] / d + 0.66) * speed(Q, d) ** 2 / (2 * G)

    def joint(h):
        return sum(brentq(lambda Q, n=n: loss(n, Q) - h, 1e-12, 10) for n in (2, 3))

    def needed(Q):
        return static + loss(1, Q) + brentq(lambda h: joint(h) - Q, 1e-6, 1e3)

    def power(Q, H, at):
        return 998 * G * Q * H / eta(at)

    def spill(H):
        opening, flow, at = valve or VALVES[row["pump"]]
        return max(flow / 1000 * (H - opening) / (at - opening), 0)

    last = flows[-1]
    A = brentq(lambda Q: head(Q) - needed(Q), max(flows[0], 0.1 * last), last)
    cut = (1 - row["m"] / 100) * A
    whole = brentq(lambda Q: head(Q) - needed(max(Q - spill(head(Q)), 0.1 * A)), A, last)
    H1, H2, H3 = head(cut), head(whole), needed(cut)
    Q2 = whole - spill(H2)
    B = brentq(lambda Q: head(Q) - H3 * (Q / cut) ** 2, cut, last)
    found = {"H_pressure": pressure, "H_static": static, "zeta": 0.66}
    found |= {"Q_A": A, "H_A": head(A), "N_A": power(A, head(A), A)}
    found["energy_A"] = found["N_A"] / 1000 / (3600 * A)
    found |= {"Q_A1": cut, "H_A1": H1, "N_A1": power(cut, H1, cut), "H_system_A1": H3}
    found |= {"loss_throttle": H1 - H3, "N_throttle": 998 * G * cut * (H1 - H3)}
    found |= {"Q_A2": Q2, "H_A2": H2, "N_A2": power(Q2, H2, Q2), "N_A2_pump": power(whole, H2, whole)}
    for point, Q in (("A", A), ("A1", cut), ("A2", Q2)):
        shared = needed(Q) - static - loss(1, Q)
        found[f"Q_3_{point}"] = brentq(lambda third, shared=shared: loss(3, third) - shared, 1e-12, 10)
    found |= {"Q_spill": spill(H2), "Q_A2_pump": whole}
    found |= {"H_A3": H3, "N_A3": power(cut, H3, cut), "N_A3_pump": power(cut, H3, B), "C": H3 / cut**2}
    found["n_x"] = found["n_x_by_head"] = row["n"] * cut / B
    if chosen:
        for number in (1, 2, 3):
            Q, d = chosen[f"Q_{number}_1"], row[f"d{number}"] / 1000
            found |= {f"Re_{number}_1": speed(Q, d) * d / NU, f"lambda_{number}_1": friction(number, Q)}
            found[f"loss_{number}_1"] = loss(number, Q)
        Q = found["Q_parallel_1"] = joint(chosen["loss_parallel_1"])
        found |= {"loss_total_1": needed(Q) - static, "H_system_1": needed(Q)}
        found["H_throttled_1"] = needed(Q) + (H1 - H3) * (Q / cut) ** 2
        found["H_similar_1"] = found["C"] * chosen["Q_similar_1"] ** 2
        found["Q_spill_1"] = spill(head(chosen["Q_pump_1"]))
        found["Q_left_1"] = chosen["Q_pump_1"] - found["Q_spill_1"]
    return {name: float(value) for name, value in found.items()}
