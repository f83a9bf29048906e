"""Water hammer in a simple pipe that a tank feeds."""

from calc.expr import Expr, law, sqrt


@law()
def sound_speed(modulus: Expr, rho: Expr) -> Expr:
    """The wave's speed between rigid walls.

    >>> round(float(sound_speed(2.03e9, 1000)))
    1425
    """
    return sqrt(modulus / rho)


@law("", "chugaev")
def wave_speed(sound: Expr, liquid_modulus: Expr, d: Expr, wall_modulus: Expr, wall: Expr) -> Expr:
    """Between thin elastic walls."""
    return sound / sqrt(1 + liquid_modulus * d / (wall_modulus * wall))


@law()
def phase(length: Expr, c: Expr) -> Expr:
    """The wave's time to the tank and back."""
    return 2 * length / c


@law("Жуковского", "chugaev")
def joukowsky(rho: Expr, c: Expr, v: Expr) -> Expr:
    """The rise in pressure when the valve closes within the phase."""
    return rho * c * v


@law("Мишо")
def michaud(rho: Expr, length: Expr, v: Expr, closing_time: Expr) -> Expr:
    """The rise when the flow slows down evenly over a phase or more."""
    return 2 * rho * length * v / closing_time


@law()
def closing_time_for(rho: Expr, length: Expr, v: Expr, rise: Expr) -> Expr:
    """Michaud's formula solved for the time. It holds for a rise below Joukowsky's."""
    return 2 * rho * length * v / rise


@law()
def hoop_stress(p: Expr, d: Expr, wall: Expr) -> Expr:
    """In a thin wall, under a gauge pressure."""
    return p * d / (2 * wall)


@law()
def allowed_pressure(stress: Expr, d: Expr, wall: Expr) -> Expr:
    """The gauge pressure at which a thin wall has this stress."""
    return 2 * wall * stress / d


@law()
def trough(p: Expr, rise: Expr, closing_time: Expr, phase: Expr, even_phases: Expr) -> Expr:
    """The lowest pressure after an even slowing that lasts over a phase. The waves cancel after each two phases."""
    return p - rise * abs(closing_time / phase - even_phases)
