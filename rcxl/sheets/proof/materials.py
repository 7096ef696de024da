"""The materials of a section on a sheet. Page 1 has their names, their strengths and the user's own values."""

import re
from collections.abc import Sequence

from rcxl import sources
from rcxl.document import Document
from rcxl.document.expressions import symbols_in
from rcxl.document.model import Input, Place
from rcxl.materials import concretes, steels
from rcxl.materials.concrete import Concrete
from rcxl.section.geometry import AnySection, concretes_of, is_prestressed, steel_of
from rcxl.sheets.proof import language
from rcxl.sheets.proof.language import Material
from rcxl.steps import Given, Standing, Step, renamed

# These shaped the values that the sheet starts from, so they are stated but not calculated with.
_BACKGROUND = {"gamma_b": "strengths times γb = {:.4g}", "beta_u": "βu = {:.4g}", "density": "density {:.4g} kg/m³"}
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


class MaterialInputs:
    """One material's part of a sheet. A value joins it when a formula first needs it, so every input has an effect."""

    def __init__(self, document: Document, material: Material, label: str, suffix: str) -> None:
        self.document, self.material, self.label, self.suffix = document, material, label, suffix
        self.symbols: list[str] = []
        self.strength = "Rb" if isinstance(material, Concrete) else "Rs"
        self._keys = concretes.KEYS if isinstance(material, Concrete) else steels.KEYS
        self._given = {given.symbol: given for given in material.properties}
        self._derivation = {step.symbol: step for step in material.derivation}
        choices = {
            each: language.in_words(each.symbol, each.value)
            for each in material.properties
            if isinstance(each.value, str)
        }
        factors = [pattern.format(material.value(key)) for key, pattern in _BACKGROUND.items() if material.value(key)]
        document.facts((label, f"{language.name_of(material)}: {', '.join([*choices.values(), *factors])}"))
        if assumed := [words for each, words in choices.items() if each.standing is Standing.ASSUMED]:
            document.assume(f"{label}, where no choice was made: {', '.join(assumed)}.")
        self._on_first_page = document.inputs()
        if self.strength in self._derivation:
            document.results(self.strength + suffix)

    def start_details(self) -> None:
        self.document.facts((self.label, language.name_of(self.material)))
        self._inputs, self._steps = self.document.inputs(), self.document.steps()
        self[self.strength]  # Asking for a value puts it on the sheet.
        if self.strength not in self._derivation and "fck" in self._given and "gamma_c" in self._given:
            # The code tabulates the design strength, so the formula only shows where that comes from.
            self.derive(
                "fcd_exact", "{fck} / {gamma_c}", "MPa", "Design strength before the table rounds it", "DBN Table 3.1"
            )
            self.document.spelling["fcd_exact" + self.suffix] = "f_cd_0" + self.suffix
            self.document.pin(self["fck"], self["gamma_c"])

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
        given = self._given.get(key) or Given(key, getattr(self.material, key), limits.unit, limits.title)
        title = language.strength_title(self.material) if key == self.strength else given.title
        if step := self._derivation.get(key):
            pattern = renamed(step.expression, {name: f"{{{name}}}" for name in symbols_in(step.expression)})
            return self.derive(key, pattern, step.unit, title, step.source, step.standing)
        if given.source == "as Rs" and language.is_european(self.material):
            return self["Rs"]
        if given.source in _DERIVED:
            assumed = given.standing is Standing.ASSUMED
            return self.derive(key, _DERIVED[given.source], given.unit, title, sources.OURS * assumed, given.standing)
        entry = Input(
            **given._replace(symbol=symbol, title=title, printed_as=self._printed(key))._asdict(),
            low=min(limits.low, float(given.value)),
            high=max(limits.high, float(given.value)),
        )
        leads = key == self.strength or given.source == "input"
        self.document.inputs(entry, into=self._on_first_page if leads else self._inputs)
        self.symbols.append(symbol)
        self._note_assumed(entry)
        return symbol

    def written(self, pattern: str) -> str:
        """The pattern with the symbol of each `{property}`. The strain, `{e}`, is left in it."""
        return re.sub(r"\{(?!e\})(\w+)\}", lambda key: self[key[1]], pattern)

    def derive(
        self, key: str, pattern: str, unit: str, title: str, source: str = "", standing: Standing | None = None
    ) -> str:
        symbol = key + self.suffix
        if symbol not in self.document:
            described = (unit, title, source, standing or Standing.PRINTED)
            step = Step(symbol, self.written(pattern), *described, printed_as=self._printed(key))
            self.document.steps(step, into=self._steps)
            self._note_assumed(step)
        return symbol

    def number(self, expression: str) -> float:
        return float(self.document.evaluator.value(expression, Place()))

    def _printed(self, key: str) -> str:
        return language.printed_as(self.material, key) + self.suffix

    def _note_assumed(self, line: Input | Step) -> None:
        """The table of assumptions must say which material is meant."""
        if line.standing is Standing.ASSUMED:
            basis = "" if line.source == sources.OURS else f" ({line.source})"
            text = f"{self.label}: the {line.title[:1].lower()}{line.title[1:]} ${line.symbol}$ is our choice{basis}."
            self.document.assume(text, line.symbol)


def _identity(material: Material) -> object:
    """A concrete stays the same one when its tension is switched on or its diagram is transformed."""
    if material.value("diagram") != "table":
        return material.name, material.properties
    return material.compression if isinstance(material, Concrete) else material.diagram


def _labels(kind: str, materials: Sequence[Material]) -> dict[object, tuple[Material, str]]:
    distinct = {_identity(material): material for material in materials}
    return {
        identity: (material, f"{kind} {number}" if len(distinct) > 1 else kind)
        for number, (identity, material) in enumerate(distinct.items(), 1)
    }


class Materials:
    """Writes a section and then its materials. Their details move to the working at the next page break."""

    def __init__(self, document: Document, section: AnySection) -> None:
        self.document = document
        self.is_prestressed = is_prestressed(section)
        # The inputs that describe the section's sizes and bars.
        self.symbols: list[str] = []
        self._concretes = _labels("Concrete", concretes_of(section))
        self._steels = _labels("Steel", [each.steel for each in steel_of(section)])
        if language.speaks_european(section):
            document.spelling = language.EUROPEAN | document.spelling
        document.heading("Section")
        self._geometry()
        document.heading("Materials")
        self._materials = {
            identity: MaterialInputs(document, material, label, f"_{number}" * (number > 1))
            for labels in (self._concretes, self._steels)
            for number, (identity, (material, label)) in enumerate(labels.items(), 1)
        }
        with document.in_working():
            document.heading("Values and diagrams of the materials")
            for part in self._materials.values():
                part.start_details()
                self._describe(part.material)

    def material(self, material: Material) -> MaterialInputs:
        """The part for this material or, if it has been made anew since, for the one of its name."""
        named = (each for each in self._materials.values() if each.material.name == material.name)
        return self._materials.get(_identity(material)) or next(named)

    def pin_all(self) -> None:
        """For a stored result that depends on the section in a way that no formula proves."""
        self.document.pin(*self.symbols, *(symbol for each in self._materials.values() for symbol in each.symbols))

    def _named(self, materials: Sequence[Material]) -> list[str]:
        """The label of each, or nothing if the section has only one of their kind."""
        labels = self._concretes if isinstance(materials[0], Concrete) else self._steels
        return [labels[_identity(material)][1] for material in materials] if len(labels) > 1 else []

    def _geometry(self) -> None:
        raise NotImplementedError

    def _describe(self, material: Material) -> None:
        """What follows a material's values."""
