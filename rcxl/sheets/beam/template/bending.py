"""The ultimate moment at each place, by the deformation model, in ordinary formulas.

A hidden worksheet finds the plane of strain by halving. The visible one works out the forces, and their residual.
"""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.materials.concrete import Code
from rcxl.methods.beam.working import Caution, Cited, statics
from rcxl.methods.flexure.ductility import BELOW_CRACKING, BRITTLE
from rcxl.sheets.beam.template.materials import POLYNOMIAL, diagram_steps
from rcxl.sheets.beam.template.places import PLACES, USED, guard_places, place_column, tabulate
from rcxl.steps import Step, renamed, restated

CAUTIONS = (
    Caution("M > 0 and sigma_o > -0.999 * R_t", BRITTLE),
    Caution("M > 0 and M_ult < f_crc * I_c / (h - y_c) / 10**6", BELOW_CRACKING),
)
_FALLS = f"code == '{Code.DBN}'"
_HALVINGS = 20
# DBN's diagram falls, so the moment may peak before the limit strain. Each trial is a plane in equilibrium. These have
# the face's strain so far from the diagram's peak to its limit, and one more has the outer bars just yielding.
_SHARES = (1.0, 0.8, 0.6, 0.4, 0.2)
_TRIALS = len(_SHARES) + 1
_PLANE, _DIAGRAM = Cited("plane sections", None), Cited("", None)
# Each row of bars: its tag, its depth and its name.
_BARS = (("o", "(h - a_o)", "outer row"), ("i", "(h - a_i)", "inner row"), ("c", "a_c", "compression bars"))
# Where the width changes: the width gained, the height above the neutral axis, and its name.
_EDGES = (
    ("b_f", "x", "compressed face"),
    ("(b - b_f)", "max(x - h_f, 0)", "foot of the compressed flange"),
    ("(b_ft - b)", "max(x - (h - h_ft), 0)", "top of the stretched flange"),
)
_OF_A_PLACE = ("b_f", "h_f", "b_ft", "h_ft", "As_o", "As_i", "As_c", "a_o", "a_i", "a_c")


def _integral(eta: str, order: int) -> str:
    """The area (order 1) or the first moment (order 2) of the diagram up to η, with its peak at (1, 1)."""
    *lower, polynomial = (f"{key} / {power + order}" for power, key in enumerate(POLYNOMIAL, 1))
    for term in reversed(lower):
        polynomial = f"{term} + {eta} * ({polynomial})"
    first, second = (f"(1 - max(1 - {eta}, 0)**(n + {more})) / (n + {more})" for more in (1, 2))
    parabola = f"{eta} - {first}" if order == 1 else f"{eta}**2 / 2 - {first} + {second}"
    return f"{eta}**{order + 1} * ({polynomial}) if {_FALLS} else {parabola}"


def _over_edges(symbol: str) -> str:
    return " + ".join(f"{width} * {symbol}_{edge}" for edge, (width, _, _) in enumerate(_EDGES, 1))


def _forces() -> list[Step]:
    """From x and chi. They end in the residual."""
    steps = []
    for edge, (_, height, name) in enumerate(_EDGES, 1):
        steps += [
            _PLANE(f"eta_{edge}", f"chi * {height} / eps_0", "", f"Strain over $eps_0$ at the {name}"),
            _DIAGRAM(f"F_{edge}", _integral(f"eta_{edge}", 1), "", "Area under the diagram so far"),
        ]
    steps += [
        _PLANE(f"sigma_{tag}", f"min(max(Es * chi * (x - {depth}), -R_t), R_sc)", "MPa", f"Stress in the {name}")
        for tag, depth, name in _BARS
    ]
    bars = " + ".join(f"As_{tag} * sigma_{tag}" for tag, _, _ in _BARS)
    return [
        *steps,
        statics("N_b", f"R_c * eps_0 / chi * ({_over_edges('F')}) / 10**3", "kN", "Force in the concrete"),
        statics("N_s", f"({bars}) / 10**3", "kN", "Force in the bars"),
        statics("N_res", "N_b + N_s", "kN", "Residual, which must be nil"),
    ]


def _moment() -> list[Step]:
    """They follow the forces, and end in M_ult."""
    areas = [
        _DIAGRAM(f"G_{edge}", _integral(f"eta_{edge}", 2), "", f"First moment of the area $F_{edge}$")
        for edge in range(1, len(_EDGES) + 1)
    ]
    bars = " + ".join(f"As_{tag} * sigma_{tag} * (x - {depth})" for tag, depth, _ in _BARS)
    concrete = f"R_c * (eps_0 / chi)**2 * ({_over_edges('G')}) / 10**6"
    return [
        *areas,
        statics("M_c", concrete, "kN·m", "Moment of the concrete about the neutral axis"),
        statics("M_s", f"({bars}) / 10**6", "kN·m", "That of the bars"),
        statics("M_ult", "M_c + M_s", "kN·m", "Ultimate moment"),
    ]


def _in_one(steps: Sequence[Step], names: dict[str, str]) -> str:
    """The last step's expression, with the earlier ones written into it."""
    names = dict(names)
    for step in steps:
        names[step.symbol] = f"({renamed(step.expression, names)})"
    return names[steps[-1].symbol]


def add_solver(doc: Document) -> None:
    """A row for each trial of each place, and three columns for each halving."""
    numbers = [(place, trial) for place in range(1, len(PLACES) + 1) for trial in range(1, _TRIALS + 1)]
    names = {symbol: f"trial_{symbol}" for symbol in _OF_A_PLACE}
    steps = [
        *(Step(own, f"at({symbol}, trial_place)") for symbol, own in names.items()),
        Step("trial_face", "eps_0 + trial_share * (eps_bu - eps_0)", title="Limit of the face's strain"),
        Step("trial_bars", f"R_t / Es if trial == {_TRIALS} else eps_su", title="Limit of the bars' strain"),
    ]
    depth, forces = "h / 2", _forces()
    for turn in range(1, _HALVINGS + 2):
        x, chi = f"trial_x_{turn}", f"trial_chi_{turn}"
        names |= {"x": x, "chi": chi}
        # Bars above the neutral axis set no limit.
        steps += [Step(x, depth), Step(chi, f"min(trial_face / {x}, trial_bars / max(h - trial_a_o - {x}, 1e-9))")]
        if turn <= _HALVINGS:
            steps.append(Step(f"trial_N_{turn}", _in_one(forces, names)))
            depth = f"{x} - sign(trial_N_{turn}) * h / {2 ** (turn + 1)}"
    last = [*forces, *_moment()]
    names |= {step.symbol: f"trial_{step.symbol}" for step in last}
    doc.table(
        Column("trial_place", [place for place, _ in numbers]),
        Column("trial", [trial for _, trial in numbers]),
        Column("trial_share", [(*_SHARES, 1.0)[trial - 1] for _, trial in numbers]),
        *steps,
        *(restated(step, names)._replace(title="") for step in last),
        when=f"given(at(sense, trial_place)) and (trial == 1 or {_FALLS})",
        legend=False,
    )


def _best(symbol: str, unit: str, title: str, number_format: str) -> Column:
    cells = []
    for first in range(1, len(PLACES) * _TRIALS, _TRIALS):
        moments = ", ".join(f"at(trial_M_ult, {row})" for row in range(first, first + _TRIALS))
        greatest = f"max({moments}) if {_FALLS} else at(trial_M_ult, {first})"
        cells.append(Formula(f"lookup({greatest}, trial_M_ult, trial_{symbol}_{_HALVINGS + 1}) if {USED} else ''"))
    rule = "found by halving, on the hidden worksheet Solver"
    return Column(symbol, cells, unit, title, rule, number_format=number_format)


def add_bending(doc: Document) -> None:
    doc.heading("Diagrams")
    doc.steps(*diagram_steps(), formulas=False)
    doc.heading("The plane of strain at failure")
    doc.note(
        "The concrete or the outer bars are at their limit strain. With DBN's falling diagram the moment may peak "
        f"earlier, and the best of {_TRIALS} planes is taken. Compression is positive."
    )
    doc.table(
        place_column("place_of_plane"),
        _best("x", "mm", "Depth of the neutral axis", "0.00"),
        _best("chi", "1/mm", "Curvature", "0.000E+00"),
        _PLANE("eps_b", "chi * x", "", "Strain of the compressed face")._replace(number_format="0.000000"),
        _PLANE("eps_s", "chi * (x - (h - a_o))", "", "Strain of the outer bars")._replace(number_format="0.000000"),
        like="place",
        when=USED,
        spans={"place_of_plane": 2},
    )
    doc.heading("Its forces and its moment")
    tabulate(doc, _forces())
    tabulate(doc, _moment())
    guard_places(doc, "abs(N_res) <= 0.001 * N_b", "the forces at failure do not balance. Use RC_CHECK_BEAM.")
