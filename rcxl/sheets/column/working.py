"""The working of a column's sheet: its design moments, the proof of its section, its shear and its rules."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from rcxl.document import Document
from rcxl.document.model import SOLVED, Place
from rcxl.methods.beam.working import Part, Working, ours
from rcxl.methods.biaxial.utilisation import BiaxialCheck
from rcxl.methods.column.cases import DESIGN, moment_part
from rcxl.methods.column.geometry import PLANES
from rcxl.methods.column.shear import BOTH_DIRECTIONS, directed
from rcxl.methods.column.whole import STABILITY, STRENGTH, ColumnCheck
from rcxl.sheets.column.combinations import Combinations
from rcxl.sheets.column.properties import from_the_section
from rcxl.sheets.proof import ShapeProof
from rcxl.sheets.workings import SP63_SPELLING, CheckLine, Workings, leading_to_checks, utilisation_of
from rcxl.steps import Given, Step

_SPELLING = {"y_s": "z_s", "M_across": "M_c", "M_l": "M_long", "N_l": "N_long", "c_2": "c"}
_SP63_SPELLING = SP63_SPELLING | {"phi_min": "d_s_min", "phi_max": "d_s_max"}
_FORCE = "Axial force"
# What a design moment starts from: its unit, its title, and the cells that it may be. M is this plane's moment.
_MOMENT_LOADS = {
    "N": ("kN", _FORCE, "{N}", "{N_long}"),
    "N_l": ("kN", "Its long-term part", "{N_long}", "{N}"),
    "M_02": ("kN·m", "Greater end moment, in the sense checked", "{M}", "{M_other}", "{M_long}"),
    "M_01": ("kN·m", "Moment at the other end, in that sense", "{M_other}", "{M}", "{M_long}"),
    "M_l": ("kN·m", "Long-term part of the greater moment", "{M_long}", "{M}", "{M_other}"),
    "M_across": ("kN·m", "Greater end moment in the other plane", "{C}", "{C_other}", "{C_long}"),
    "y_s": ("mm", "From the centroid to the least compressed bars"),
    "k_i": ("", "1 if the imperfection is in this plane, else 0"),
}
_SHEAR_PLANES = {"along y": "x", "along x": "y"}


def _up_to(part: Part, symbol: str) -> Part:
    return replace(part, steps=part.steps[: 1 + [step.symbol for step in part.steps].index(symbol)])


class ColumnWorkings:
    """`rows` has the combination that governs each check, by the check's name."""

    def __init__(self, document: Document, whole: ColumnCheck, combinations: Combinations) -> None:
        self._document, self._whole, self._combinations = document, whole, combinations
        self._printer = Workings(document, _SPELLING | (_SP63_SPELLING if whole.column.to_sp63 else {}))
        self._lines: list[tuple[int, CheckLine]] = []

    def lines(self, rows: Mapping[str, int]) -> list[CheckLine]:
        """One for each check. A rule that holds in two planes shows the worse."""

        def use(line: CheckLine) -> float:
            return float(self._document.evaluator.value(utilisation_of(line.demand, line.limit), Place()))

        found = []
        for name in rows:
            line = max((line for row, line in self._lines if (line.name, row) == (name, rows[name])), key=use)
            named = not line.detailing and len(self._whole.combinations) > 1
            found.append(line._replace(name=name + f" ({self._whole.loads.names[rows[name]]})" * named))
        return found

    def add_strength(self, proof: ShapeProof, limit: BiaxialCheck | None, rows: Mapping[str, int]) -> None:
        whole = self._whole
        if limit:
            self._design_forces(whole.case)
            self._prove(proof, limit)
        elif STRENGTH in rows:
            # The worst combination has no limit state, so this line is that of another, or of no load.
            check = whole.worst[STRENGTH][0]
            self._line(rows[STRENGTH], STRENGTH, repr(check.demand), repr(check.limit))
        if STABILITY in rows:
            case = whole.combinations[rows[STABILITY]].least_stable
            for plane in PLANES:
                values = whole.cases.working[plane]
                if (values["N"] / values["N_cr"])[case] == whole.cases.stability[case]:
                    names = self._moment(case, plane, "N_cr")
                    self._line(rows[STABILITY], STABILITY, names["N"], names["N_cr"])
                    break

    def add_shear(self, rows: Mapping[str, int]) -> None:
        for row in dict.fromkeys(rows.values()):
            parts = []
            for way, working in self._whole.combinations[row].shear.items():
                if row not in map(rows.get, (BOTH_DIRECTIONS, *(directed(each.name, way) for each in working.checks))):
                    continue
                force = Given("V", working.loads["V"], "kN", "Size of the shear force")
                cells = {"along y": ["{V}"], "along x": ["{Vx}"], "": ["{V}", "{Vx}", "sqrt({V}**2 + {Vx}**2)"]}[way]
                loads = [self._combinations.linked(force, row, *cells), self._axial_force(working, row)]
                lines = self._add(leading_to_checks(working), row, _SHEAR_PLANES.get(way, ""), loads, way)[1]
                self._lines += [(row, line._replace(name=directed(line.name, way))) for line in lines]
                uses = ", ".join(f"{line.demand} / {line.limit}" for line in lines if not line.detailing)
                parts.append(
                    Step(f"u_{way[-1:]}_shear", f"max({uses})", "", f"Utilisation {way}", printed_as=f"u_{way[-1:]}")
                )
            if rows.get(BOTH_DIRECTIONS) == row:
                both = ours("u_shear", "sqrt(u_x_shear**2 + u_y_shear**2)", "", "The two directions together", "u")
                self._document.steps(*parts, both)
                self._line(row, BOTH_DIRECTIONS, both.symbol, "1")

    def add_rules(self, rows: Mapping[str, int]) -> None:
        for row in dict.fromkeys(rows.values()):
            for plane, working in self._whole.combinations[row].ruled.by_plane:
                if any(rows.get(check.name) == row for check in working.checks):
                    loads = [self._axial_force(working, row)] if working.loads else []
                    subject = f"about {plane}" * bool(plane)
                    lines = self._add(leading_to_checks(working), row, plane, loads, subject)[1]
                    self._lines += [(row, line) for line in lines]

    def _line(self, row: int, name: str, demand: str, limit: str) -> None:
        check = self._whole.worst[name][0]
        self._lines.append((row, CheckLine(name, demand, limit, check.unit, check.clause)))

    def _axial_force(self, working: Working, row: int) -> Given | Step:
        return self._combinations.linked(Given("N", working.loads["N"], "kN", _FORCE), row, "{N}")

    def _add(
        self, working: Working, row: int, plane: str, loads: Iterable[Given | Step], *details: str
    ) -> tuple[dict[str, str], list[CheckLine]]:
        """The document's symbols for the working's, and the lines of its checks."""
        subject = self._combinations.subject(row, *details) if working.loads else ", ".join(details).capitalize()
        before = len(self._printer.lines)
        names = self._printer.add(working, [*loads, *from_the_section(self._document, working, plane)], subject)
        lines = self._printer.lines[before:]
        return names, [line._replace(name=line.name.removesuffix(f" ({subject})")) for line in lines]

    def _moment(self, case: int, plane: str, last: str) -> dict[str, str]:
        """The steps of the design moment in one plane, as far as the symbol `last`."""
        whole, cases = self._whole, self._whole.cases
        row, across = cases.row.item(case), "y" if plane == "x" else "x"
        values = {symbol: cases.working[plane][symbol].item(case) for symbol in _MOMENT_LOADS}
        loads = [
            self._combinations.linked(
                Given(symbol, values[symbol], unit, title, "geometry" * (symbol == "y_s")),
                row,
                *(cell.replace("{M", "{M" + plane).replace("{C", "{M" + across) for cell in cells),
            )
            for symbol, (unit, title, *cells) in _MOMENT_LOADS.items()
        ]
        working = Working(whole.checker.data[plane], **values).run(_up_to(moment_part(whole.column), last))
        return self._add(
            working, row, plane, loads, "long-term load alone" * cases.long_term.item(case), f"about {plane}"
        )[0]

    def _design_forces(self, case: int) -> None:
        """Defines N_Ed, Mx_Ed and My_Ed."""
        document, cases, combinations = self._document, self._whole.cases, self._combinations
        row, magnified = cases.row.item(case), cases.place[case] == DESIGN
        force = Given("N_Ed", cases.N.item(case), "kN", _FORCE)
        forces = [combinations.linked(force, row, "{N}", "{N_long}")]
        for plane in PLANES:
            M = f"M{plane}"
            moment = Given(
                f"{M}_Ed",
                cases.M[plane].item(case),
                "kN·m",
                f"Moment about {plane}, with its sign",
                printed_as=f"M_Ed_{plane}",
            )
            if magnified:
                size = self._moment(case, plane, "M_Ed")["M_Ed"]
                document.spelling[size] = f"M_d_{plane}"
                signed = f"-{size}" if cases.working[plane]["sense"][case] < 0 else size
                forces.append(Step(moment.symbol, signed, moment.unit, moment.title, printed_as=moment.printed_as))
            else:
                forces.append(combinations.linked(moment, row, *(f"{{{M}{end}}}" for end in ("", "_other", "_long"))))
        subject = combinations.subject(row, "long-term load alone" * cases.long_term.item(case))
        document.heading(
            f"{subject}: proof of the section's strength" if subject else "Proof of the section's strength"
        )
        if not magnified:
            document.text(
                "The section is not symmetric, and is weakest under the forces at one end, as they are given."
            )
        for each in forces:
            document.steps(each) if isinstance(each, Step) else document.stored(each)

    def _prove(self, proof: ShapeProof, limit: BiaxialCheck) -> None:
        document, check = self._document, self._whole.worst[STRENGTH][0]
        title = "Factor on these forces at the limit state"
        document.stored(Given("k_limit", 1 / limit.utilisation, "", title, SOLVED, printed_as="k"))
        proof.state(limit.state, N="k_limit * N_Ed", M="k_limit * Mx_Ed", My="k_limit * My_Ed", limit=True)
        size, what = ("abs(N_Ed)", "force") if check.unit == "kN" else ("sqrt(Mx_Ed**2 + My_Ed**2)", "moment")
        letter = "N" if check.unit == "kN" else "M"
        document.steps(
            Step("design_load", size, check.unit, f"Size of the design {what}", printed_as=f"{letter}_Ed"),
            Step(
                "limit_load",
                "k_limit * design_load",
                check.unit,
                "Its size at the limit state",
                printed_as=f"{letter}_Rd",
            ),
        )
        self._line(self._whole.weakest, STRENGTH, "design_load", "limit_load")
