"""A section's sizes, bars and material values as the inputs of a sheet."""

import math
import re

from rcxl.materials import concretes, steels
from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel
from rcxl.section.geometry import BarRow, Section
from rcxl.sheets.document import Document
from rcxl.sheets.model import Column, Input, Place
from rcxl.steps import Given, Standing, Step

# These shaped the values that the sheet starts from, so they are stated but not calculated with.
_BACKGROUND = ("gamma_b", "gamma_c", "gamma_s", "alpha_cc", "beta_u", "density")
# Values that follow from others, by the source that the catalogues give them.
_DERIVED = {
    "Rb/Eb": "{Rb} / {E}",
    "Rbt/Eb": "{Rbt} / {E}",
    "2·Rbt/Eb": "2 * {Rbt} / {E}",
    "eps_bt1": "{eps_bt1}",
    "2·eps_bt1": "2 * {eps_bt1}",
    "1.5·eps_bt0": "1.5 * {eps_bt0}",
    "as Rs": "{Rs}",
}


def bars_label(row: BarRow) -> str:
    """Such as 3Ø25; nothing where the row was given by its area or has mixed bars."""
    count = row.area / (math.pi * row.diameter**2 / 4) if row.diameter else 0
    return f"{count:.0f}Ø{row.diameter:g}" if count and abs(count - round(count)) < 1e-6 else ""


class MaterialInputs:
    """One material's part of a sheet. A value joins it when a formula first needs it, so every input has an effect."""

    def __init__(self, document: Document, material: Concrete | Steel, label: str, suffix: str) -> None:
        self.document, self.material, self.suffix = document, material, suffix
        self.symbols: list[str] = []
        self._keys = concretes.KEYS if isinstance(material, Concrete) else steels.KEYS
        self._given = {given.symbol: given for given in material.properties}
        background = [
            f"{given.symbol} = {given.value if isinstance(given.value, str) else format(given.value, '.4g')}"
            + " (assumed)" * (given.standing is Standing.ASSUMED)
            for given in material.properties
            if given.source != "input" and (isinstance(given.value, str) or given.symbol in _BACKGROUND)
        ]
        name = "given as points" if material.name == "table" else material.name.removesuffix(".0")
        document.facts((label, "; ".join([name, *background])))
        self._inputs, self._steps = document.inputs(), document.steps()

    def __contains__(self, key: str) -> bool:
        return key in self._given or key + self.suffix in self.document

    def __getitem__(self, key: str) -> str:
        """The symbol of a property; for `E`, the modulus under this duration of load."""
        symbol = key + self.suffix
        if key == "E":
            long_term = isinstance(self.material, Concrete) and self.material.long_term
            return self.derive("E_eff", "{Eb} / (1 + {creep})", "MPa", "Long-term modulus") if long_term else self["Eb"]
        if symbol in self.document:
            return symbol
        limits = self._keys[key]
        given = self._given.get(key) or Given(key, getattr(self.material, key), limits.unit, limits.title, "the table")
        if given.source in _DERIVED:
            assumed = given.standing is Standing.ASSUMED
            return self.derive(key, _DERIVED[given.source], given.unit, given.title, "rcxl" * assumed, given.standing)
        low, high = min(limits.low, float(given.value)), max(limits.high, float(given.value))
        self.document.inputs(Input(symbol, *given[1:], low=low, high=high), into=self._inputs)
        self.symbols.append(symbol)
        return symbol

    def written(self, pattern: str) -> str:
        """The pattern with the symbol of each `{property}`. The strain, `{e}`, is left in it."""
        return re.sub(r"\{(?!e\})(\w+)\}", lambda key: self[key[1]], pattern)

    def derive(
        self, key: str, pattern: str, unit: str, title: str, source: str = "", standing: Standing | None = None
    ) -> str:
        symbol = key + self.suffix
        if symbol not in self.document:
            step = Step(symbol, self.written(pattern), unit, title, source, standing or Standing.PRINTED)
            self.document.steps(step, into=self._steps)
        return symbol

    def number(self, expression: str) -> float:
        return float(self.document.evaluator.value(expression, Place()))


def _identity(material: Concrete | Steel) -> object:
    """A concrete stays the same one when its tension is switched on or its diagram is transformed."""
    if material.value("diagram") != "table":
        return material.name, material.properties
    return material.compression if isinstance(material, Concrete) else material.diagram


class SectionInputs:
    """Defines `h`, `y_c`, the columns `As` and `d`, and `b`: one value for a rectangle, else a column beside `t`."""

    def __init__(self, document: Document, section: Section) -> None:
        self.document, self.section = document, section
        self._concretes = _labels("Concrete", [strip.concrete for strip in section.strips])
        self._steels = _labels("Steel", [row.steel for row in section.rows])
        self._materials: dict[object, MaterialInputs] = {}
        self.symbols = ["b", "h" if self.is_rectangle else "t", "As", "d", *["sigma_p"] * self.is_prestressed]
        document.heading("Section")
        self._strips()
        self._bars()
        document.heading("Materials")
        for labels in (self._concretes, self._steels):
            for number, (identity, (material, label)) in enumerate(labels.items(), 1):
                self._materials[identity] = MaterialInputs(document, material, label, f"_{number}" * (number > 1))
                self._describe(material)

    @property
    def is_rectangle(self) -> bool:
        return len(self.section.strips) == 1

    @property
    def is_prestressed(self) -> bool:
        return any(row.prestress for row in self.section.rows)

    def material(self, material: Concrete | Steel) -> MaterialInputs:
        """The part for this material or, if it has been made anew since, for the one of its name."""
        named = (each for each in self._materials.values() if each.material.name == material.name)
        return self._materials.get(_identity(material)) or next(named)

    def strip(self, index: int) -> tuple[str, str, str]:
        """The width of a strip and the depths of its top and bottom, as expressions."""
        if self.is_rectangle:
            return "b", "0", "h"
        last = index == len(self.section.strips) - 1
        return f"at(b, {index + 1})", f"at(y_t, {index + 1})", "h" if last else f"at(y_t, {index + 2})"

    def pin_all(self) -> None:
        """For a stored result that depends on the section in a way that no formula proves."""
        self.document.pin(*self.symbols, *(symbol for each in self._materials.values() for symbol in each.symbols))

    def _describe(self, material: Concrete | Steel) -> None:
        """What follows the name of a material."""
        self.material(material)["Rb" if isinstance(material, Concrete) else "Rs"]

    def _strips(self) -> None:
        document, strips = self.document, self.section.strips
        if self.is_rectangle:
            document.inputs(
                Input("b", strips[0].width, "mm", "Width", "input", above=0),
                Input("h", strips[0].height, "mm", "Height", "input", above=0),
            )
            document.steps(Step("y_c", "h / 2", "mm", "Depth of the centroid, $h$/2", ""), formulas=False)
            return
        named = [self._concretes[_identity(strip.concrete)][1] for strip in strips]
        document.table(
            Column("strip", range(1, len(strips) + 1), title="Strip"),
            Input("b", [strip.width for strip in strips], "mm", "Width", above=0),
            Input("t", [strip.height for strip in strips], "mm", "Height", above=0),
            Step("y_t", "prev(y_t + t, 0)", "mm", "Top", ""),
            *[Column("strip_material", named, title="Material")] * (len(self._concretes) > 1),
            legend=False,
        )
        document.steps(
            Step("h", "sum(t)", "mm", "Height", ""),
            Step("y_c", "sum(b * t * (y_t + t / 2)) / sum(b * t)", "mm", "Depth of the centroid", ""),
        )

    def _bars(self) -> None:
        rows = self.section.rows
        sizes = [bars_label(row) for row in rows]
        named = [self._steels[_identity(row.steel)][1] for row in rows]
        self.document.table(
            Column("bar_row", range(1, len(rows) + 1), title="Row"),
            *[Column("bar_sizes", sizes, title="Bars")] * any(sizes),
            Input("As", [row.area for row in rows], "mm²", "Area", low=0),
            Input("d", [row.depth for row in rows], "mm", "Depth", above=0),
            *[Input("sigma_p", [row.prestress for row in rows], "MPa", "Prestress", low=0)] * self.is_prestressed,
            *[Column("bar_material", named, title="Material")] * (len(self._steels) > 1),
        )
        self.document.guard("max(d) < h", "A row of bars is outside the concrete.")


def _labels(kind: str, materials: list[Concrete] | list[Steel]) -> dict[object, tuple[Concrete | Steel, str]]:
    distinct = {_identity(material): material for material in materials}
    return {
        identity: (material, f"{kind} {number}" if len(distinct) > 1 else kind)
        for number, (identity, material) in enumerate(distinct.items(), 1)
    }
