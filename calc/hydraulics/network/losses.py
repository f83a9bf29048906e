"""The recorded steps from a pipe's flow to its resistance and its loss."""

from dataclasses import dataclass, field

from calc.errors import InputError
from calc.expr import Expr, Quantity, Symbol, total
from calc.hydraulics.elements import Pipe
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network import epanet_laws
from calc.hydraulics.network.examples import Examples
from calc.hydraulics.network.model import Link
from calc.hydraulics.network.recording import MODULUS, SPECIFIC_RESISTANCE, NetworkSheet, magnitude
from calc.hydraulics.network.settling import Settled, refuse_absurd_loss
from calc.hydraulics.pipe_steps import RecordedPipe, friction_factor
from calc.laws import flow
from calc.laws import flow_sharing as laws
from calc.laws.friction import Zone
from calc.laws.resistance import flow_modulus, local_resistance, long_pipe_resistance, pipe_resistance
from calc.messages import tr
from calc.sheet import Sheet
from calc.spelling import substituted

LOSS = Symbol("h", "h", "потери напора на участке", "m")
_EQUIVALENT = Symbol("Qeq", "Q_р", "расчётный расход на участке", "m3/s", "l/s")
_VELOCITY = Symbol("v", "v", "средняя скорость на участке", "m/s")
_REYNOLDS = Symbol("Re", "Re", "число Рейнольдса на участке")
_FACTOR = Symbol("lambda", "λ", "коэффициент гидравлического трения на участке")
_RESISTANCE = Symbol("S", "S", "сопротивление трубы на участке", "s2/m5")
_SAME_REYNOLDS = 0.01


@dataclass
class LossPass:
    """One pass over the pipes: a round of corrections, or the `final` one, which may have the `settled` flows."""

    working: NetworkSheet
    sheet: Sheet
    examples: Examples
    final: bool = True
    settled: Settled | None = None
    equivalent: dict[int, Quantity] = field(default_factory=dict)
    v: dict[int, Quantity] = field(default_factory=dict)
    Re: dict[int, Quantity] = field(default_factory=dict)
    lam: dict[int, Quantity] = field(default_factory=dict)
    A: dict[int, Quantity] = field(default_factory=dict)
    S: dict[int, Quantity] = field(default_factory=dict)
    h: dict[int, Quantity] = field(default_factory=dict)
    on_border: list[int] = field(default_factory=list)

    def record_resistance(self, pipe: int, Q: Quantity | None) -> None:
        """Put a pipe's resistance into `S`, unless it depends on the flow and there is none."""
        working = self.working
        if pipe in self.S:
            return
        if not working.network.links[pipe].varies:
            # It is the same in every round, so it is recorded once, and its id names no round.
            if pipe not in working.S:
                working.S[pipe] = self._constant_resistance(pipe)
            self.S[pipe] = working.S[pipe]
        elif Q and self._record_passing(pipe, Q).value:
            self.S[pipe] = self._varying_resistance(pipe, Q)

    def record_loss(self, pipe: int, Q: Quantity) -> Quantity:
        """Record the head at the pipe's start less that at its end."""
        working, link = self.working, self.working.network.links[pipe]
        symbol = working.of_link(pipe, LOSS)
        self.record_resistance(pipe, Q)
        passing = self._record_passing(pipe, Q)
        if self.final and pipe in working.d:
            self._record_velocity(pipe, passing)
        if pipe not in self.S:
            self.h[pipe] = self.sheet.choose(symbol, 0, "no flow")
            return self.h[pipe]
        S, path = self.S[pipe], working.path.get(pipe)
        examples = self.examples.only_if(bool(path or Q.value))
        if path and 0 < Q.value < path.value:
            kind, expr = "two-sided loss", laws.two_sided_loss(S, Q, path)
            if examples.due(kind):
                self.sheet.say("pipe_network.two_sided", pipe=link.name)
        elif Q.value < 0 or (path and not Q.value):
            kind, expr = "reverse loss", laws.reverse_loss(S, passing)
            if examples.due(kind):
                self.sheet.say("pipe_network.reverse", pipe=link.name)
        else:
            kind, expr = "loss", laws.quadratic_loss(S, passing)
        self.h[pipe] = examples.step(self.sheet, kind, symbol, expr, decimals=HEAD_DECIMALS)
        if self.final:
            refuse_absurd_loss(link, Q.value, self.h[pipe].value)
        return self.h[pipe]

    def _record_passing(self, pipe: int, Q: Quantity) -> Quantity:
        """Return the flow that a pipe's loss is reckoned by. With a path flow it is a step, recorded once."""
        working, kind = self.working, "equivalent flow"
        if pipe in working.path and pipe not in self.equivalent:
            if self.examples.once.due(kind):
                self.sheet.say("pipe_network.path_flow", pipe=working.network.links[pipe].name)
            expr = laws.equivalent_flow(Q, working.path[pipe])
            self.equivalent[pipe] = self.examples.step(self.sheet, kind, working.of_link(pipe, _EQUIVALENT), expr)
        return self.equivalent.get(pipe, Q)

    def _record_velocity(self, pipe: int, passing: Quantity) -> None:
        """Record the velocity once. It is printed only where the friction factor needs it."""
        working = self.working
        if pipe not in self.v:
            examples = self.examples.only_if(working.network.links[pipe].needs_viscosity and passing.value != 0)
            expr = flow.velocity(magnitude(passing), working.d[pipe])
            self.v[pipe] = examples.step(self.sheet, "velocity", working.of_link(pipe, _VELOCITY), expr)

    def _constant_resistance(self, pipe: int) -> Quantity:
        working, sheet, friction = self.working, self.working.sheet, self.working.network.links[pipe].friction
        if not isinstance(friction.law, str):
            self.lam[pipe] = sheet.given(working.of_link(pipe, _FACTOR), friction.law)
            return self._darcy_resistance(sheet, pipe)
        if friction.law == "none":
            return self._whole_resistance(sheet, pipe, "no friction", None)
        if isinstance(friction, epanet_laws.ChezyManning):
            expr = epanet_laws.manning_resistance(working.n[pipe], working.d[pipe])
            symbol = working.of_link(pipe, SPECIFIC_RESISTANCE)
            working.A[pipe] = self.examples.step(sheet, "A by Manning", symbol, expr)
        elif friction.law == "manning":
            self._record_modulus(pipe)
        if pipe in working.A:
            return self._whole_resistance(sheet, pipe, "by A", laws.resistance_along(working.A[pipe], working.l[pipe]))
        return self._whole_resistance(sheet, pipe, "by K", long_pipe_resistance(working.l[pipe], working.K[pipe]))

    def _record_modulus(self, pipe: int) -> None:
        """Record K. Where an earlier problem of the set has worked out the same one, only say so."""
        working, sheet, d = self.working, self.working.sheet, self.working.d[pipe]
        examples, kind = self.examples.once, ("modulus", d.value if working.small else None)
        expr = flow_modulus(d, working.n[pipe])
        earlier = _problem_that_worked(sheet, expr) if working.brief and examples.due(kind) else None
        if earlier:
            examples.note(kind)
        working.K[pipe] = examples.step(sheet, kind, working.of_link(pipe, MODULUS), expr)
        if earlier:
            sheet.say("pipe_network.known_modulus", d=d, K=working.K[pipe], number=earlier)

    def _varying_resistance(self, pipe: int, Q: Quantity) -> Quantity:
        working, passing = self.working, self._record_passing(pipe, Q)
        if pipe in working.C:
            expr = laws.hazen_williams_resistance(working.C[pipe], working.d[pipe], magnitude(passing))
            symbol = working.of_link(pipe, SPECIFIC_RESISTANCE)
            self.A[pipe] = self.examples.step(self.sheet, "A by Hazen and Williams", symbol, expr)
            along = laws.resistance_along(self.A[pipe], working.l[pipe])
            return self._whole_resistance(self.sheet, pipe, "by A", along)
        self._record_velocity(pipe, passing)
        self.lam[pipe] = self._friction_factor(pipe)
        return self._darcy_resistance(self.sheet, pipe)

    def _darcy_resistance(self, sheet: Sheet, pipe: int) -> Quantity:
        working = self.working
        of_friction = self.lam[pipe], working.l[pipe], working.d[pipe]
        if pipe in working.zeta and pipe not in working.share:
            expr = pipe_resistance(*of_friction, working.zeta[pipe])
            kind, symbol = "by λ and ζ", working.of_link(pipe, _RESISTANCE)
            lead = "Сопротивление\u00a0", symbol, ", с²/м⁵, с учётом местных потерь находим по формуле"
            return self.examples.step(sheet, kind, symbol, expr, lead=lead if self.examples.once.due(kind) else "")
        return self._whole_resistance(sheet, pipe, "by λ", pipe_resistance(*of_friction))

    def _whole_resistance(self, sheet: Sheet, pipe: int, kind: str, of_friction: Expr | None) -> Quantity:
        """Record a pipe's resistance: that of friction, with its share of local losses and with its fittings."""
        working = self.working
        terms = []
        if of_friction and pipe in working.share:
            terms.append(laws.with_local_share(of_friction, working.share[pipe]))
        elif of_friction:
            terms.append(of_friction)
        if pipe in working.zeta:
            terms.append(local_resistance(working.zeta[pipe], working.d[pipe]))
        symbol = working.of_link(pipe, _RESISTANCE)
        if not terms:
            return sheet.choose(symbol, 0, "friction is neglected")
        expr = terms[0] if len(terms) == 1 else total(*terms)
        return self.examples.step(sheet, (kind, pipe in working.share, pipe in working.zeta), symbol, expr)

    def _friction_factor(self, pipe: int) -> Quantity:
        working, link = self.working, self.working.network.links[pipe]
        d, symbol = working.d[pipe], working.of_link(pipe, _FACTOR)
        roughness = working.roughness.get(pipe) or Quantity.constant(Symbol("roughness", "Δ_э", unit="m"), 0)
        expr = flow.reynolds(self.v[pipe], d, working.sheet["nu"])
        Re = self.Re[pipe] = self.examples.step(self.sheet, "Re", working.of_link(pipe, _REYNOLDS), expr)
        if isinstance(link.friction, epanet_laws.SwameeJain) and Re.value >= epanet_laws.LAMINAR_LIMIT:
            if Re.value < epanet_laws.TURBULENT_LIMIT:
                lam = link.friction.factor(Re.value, roughness.value, d.value)
                return self.sheet.root(symbol, lam, "EPANET's cubic between laminar and turbulent flow", 0)
            return self.examples.step(self.sheet, "λ", symbol, epanet_laws.swamee_jain(Re, roughness, d))

        zone: Zone = link.friction.zone(Re.value, roughness.value, d.value)
        if self.final and link.unmet_law and zone != "laminar":
            raise _no_roughness(link, Re.value)
        if self.settled:
            element, Q = self.settled.elements[pipe], self.settled.flows[pipe]
            assert isinstance(element, Pipe)
            exact = element.reynolds(Q)
            # Rounding must not carry a pipe over a border, or the rings would not close.
            if abs(Re.value - exact) < _SAME_REYNOLDS * exact and not isinstance(link.friction, epanet_laws.SwameeJain):
                zone = link.friction.zone(exact, roughness.value, d.value)
                if element.on_border(Q):
                    self.on_border.append(pipe)
                    equation = "the balance of heads at a border of zones"
                    return self.sheet.root(symbol, element.friction_factor(Q), equation, self.settled.residual)
        kind = "λ", link.friction.law_in(zone)
        printed = self.examples.due(kind)
        self.examples.note(kind)
        if printed and (zone == "laminar" or link.friction.law == "zones"):
            self.sheet.say("pipe_network.zone", pipe=link.name, zone=zone, Re=Re, friction=link.friction)
        tube = RecordedPipe(link.name, link.name, f"на участке {link.name}", d, roughness, link.friction)
        return friction_factor(self.sheet, tube, Re, zone, printed=printed, v=self.v[pipe])


def _problem_that_worked(sheet: Sheet, expr: Expr) -> int | None:
    """Find the first problem with this step, which it has printed in full or in its table of flows."""
    numbers = substituted(expr)
    same = (step.quantity.symbol.problem for step in sheet.steps() if step.expr and substituted(step.expr) == numbers)
    return next((problem for problem in same if problem != sheet.problem), None)


def _no_roughness(link: Link, Re: float) -> InputError:
    return InputError(
        tr(
            'friction = "{law}" needs a roughness, since the flow is turbulent: Re = {Re:.0f}',
            law=link.unmet_law,
            Re=Re,
        ),
        remedy=tr('give one, as in roughness = "0.1 mm", or a material, as in "steel"'),
        place=link.place,
    )
