"""What the lines above a table say of its units and of the sign of N, as in `Moments in tonf-m`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import fold, tidy
from rcxl.functions.schedules.tables.headings import FORCE, LENGTH, MOMENT, scale_of

_FORCE = (
    "tonnes?(?:-force)?|tonfs?|tons?|tf|тонн[а-я]*|тон[иа]х?|тс|kgf|kg|кгс|кг|kp|kips?|lbf|lbs?"
    "|daN|даН|kN|кН|MN|МН|[tтkNН]"
)
_ARM = "mm|мм|cm|см|m|м|met(?:re|er)s?|метр[а-я]*|ft|feet|in"
_JOIN = r"[·⋅∙•*×xх.-]"
_UNIT = re.compile(
    rf"(?<![^\W_])(?<![/·*])(?:(?P<force>{_FORCE})(?:(?P<join> ?{_JOIN} ?|, ?| |)(?P<arm>{_ARM}))?"
    rf"|(?P<first>ft|in|m)[·*.-](?P<second>{_FORCE})|(?P<size>cm|см)[2²]?)(?![\w²³])(?! ?/ ?(?![mм](?![\w²³])))",
    re.IGNORECASE,
)
_SPEAKS_OF_UNITS = re.compile(
    "unit|force|moment|load|value|shear|axial|един|одиниц|ед\\.|усили|зусил|момент|нагруз|навантаж|сил[аыи]",
    re.IGNORECASE,
)
# These are also letters and words: a T beam, block N, и т.д.
_ALSO_A_WORD = re.compile("[tтknн]|kp|tons?|kg|кг", re.IGNORECASE)
_STANDS_AS_A_UNIT = re.compile(r"(?:[(\[:=,—-]|\b(?:in|are|is|в|у|units?|forces?|moments?|loads?)) ?$", re.IGNORECASE)
_AFTER_A_NUMBER = re.compile(r"(?<![\w.])\d[\d.,]* ?-?$")
_MULTIPLIED = re.compile(r"(?:\b(?:in|в)|[x×*:]) ?10+(?:\^?\d)? ?$", re.IGNORECASE)
# SCAD gives the force and the lever arm on lines of their own. LIRA adds lines for plates, which no bar uses.
_LEVER_ARM = re.compile(fold(r"(?:длины для силовых факторов|довжини для силових факторів|for force factors): ?(\w+)"))
_OF_PLATES = re.compile(fold("распределенн|напряжен|бимомент"))
_TENSION_POSITIVE = re.compile(
    r"tens(?:ion|ile)[^,;.]{0,16}(?:positive|\+)|(?:positive|\+)[^,;.]{0,9}tension"
    r"|compress(?:ion|ive)[^,;.]{0,16}(?:negative|minus|-ve|-[ )»\"']*(?:$|[,;]))|negative[^,;.]{0,9}compression"
    + fold("|растяжени[^,;.]{0,16}(?:плюс|положит|[+])|сжати[^,;.]{0,16}(?:минус|отрицат|-[ )»]*(?:$|[,;]))")
    + fold("|(?:плюс|[+])[^,;.]{0,9}(?:растяжени|розтяг)|минус[^,;.]{0,9}сжати")
)
_COMPRESSION_POSITIVE = re.compile(r"compress(?:ion|ive)[^,;.]{0,5}(?:positive|\+)")


class Statement(NamedTuple):
    """A unit that a line names."""

    line: str
    unit: str

    def refusal(self, columns: Iterable[str], where: str = "above the header") -> InputError:
        return InputError(
            f"'{self.line}' {where} names the unit {self.unit}. "
            f"Put the unit of {', '.join(columns)} in its heading, in brackets."
        )


class LinesAbove:
    """The units of forces and moments that some lines name. What they leave open is refused when it is asked for.

    `units` are the user's own, such as `kN, m`, and settle what the lines leave open.
    """

    def __init__(self, rows: Sequence[Sequence[Any]], units: str | None = None) -> None:
        self.lines = [line for row in rows if (line := _line(row))]
        self.sizes: Statement | None = None
        self._named: dict[str, list[Statement]] = {FORCE: [], MOMENT: []}
        self._unclear: list[Statement] = []
        self._implied: list[Statement] = []
        self._users = _the_users(units) if units else {}
        arms = [arm[1] for line in self.lines if (arm := _LEVER_ARM.search(fold(line)))]
        for line in self.lines:
            for found in _units_in(line):
                self._add(line, found, arms[0] if arms else "")

    def _add(self, line: str, found: re.Match[str], lever_arm: str) -> None:
        typed = Statement(line, found[0])
        if found["size"]:
            self.sizes = self.sizes or (None if _LEVER_ARM.search(fold(line)) else typed)
            return
        force = re.sub("^(?:тон.*|tonnes?(?:-force)?|tonfs)$", "tf", found["force"] or found["second"], flags=re.I)
        arm = re.sub("^(?:met|метр).*", "m", found["arm"] or found["first"] or lever_arm, flags=re.IGNORECASE)
        is_pair = (found["join"] or "").startswith(",")
        if is_pair and scale_of(arm, LENGTH) not in (1000, 304.8):
            # In `kN, mm` the length may be that of sizes alone, or of moments too.
            self.sizes = self.sizes or (typed if scale_of(arm, LENGTH) != 1 else None)
            arm = ""
        if _MULTIPLIED.search(line, 0, found.start()) or not scale_of(force, FORCE) or found[0].lower() == "tcm":
            self._unclear.append(typed)
            return
        is_moment = bool(found["arm"] or found["first"]) and not is_pair
        (self._implied if is_moment else self._named[FORCE]).append(Statement(line, force))
        if arm:
            self._named[MOMENT].append(Statement(line, f"{force}·{arm}"))

    def unit(self, kind: str, columns: Sequence[str]) -> Statement | None:
        """The unit of these columns of forces or of moments, whose headings state none."""
        named = self._named[kind] or (self._implied if kind == FORCE else [])
        if users := self._users.get(kind):
            if named and scale_of(users.unit, kind) not in {scale_of(each.unit, kind) for each in named}:
                raise InputError(f"'{named[0].line}' names the unit {named[0].unit}, against the option {users.line}.")
            return users
        if len({scale_of(each.unit, kind) for each in named}) > 1:
            raise next(each for each in named if scale_of(each.unit, kind) != 1).refusal(columns)
        # A force in tonnes or kips does not say whether a moment's arm is in m, cm, ft or inches.
        others = [] if named else [each for each in self._named[FORCE] if scale_of(each.unit, FORCE) != 1]
        if unsettled := self._unclear or others:
            raise unsettled[0].refusal(columns)
        return named[0] if named else None

    @property
    def names_units(self) -> bool:
        return bool(self._named[FORCE] or self._named[MOMENT] or self._unclear)

    def names_other_units(self) -> Statement | None:
        """The first unit of a force or a moment that is not ours."""
        others = (each for kind, named in self._named.items() for each in named if scale_of(each.unit, kind) != 1)
        return next(others, self._unclear[0] if self._unclear else None)

    def says_tension_is_positive(self) -> str:
        """The line that does, if any."""
        lines = (line for line in self.lines if not _COMPRESSION_POSITIVE.search(fold(line)))
        return next((line for line in lines if _TENSION_POSITIVE.search(fold(line))), "")


def _the_users(units: str) -> dict[str, Statement]:
    force, _, second = (part.strip() for part in units.partition(","))
    moment = second if scale_of(second, MOMENT) else f"{force}·{second}"
    if not (scale_of(force, FORCE) and scale_of(moment, MOMENT)):
        raise InputError(f"units must be a force and a length, as in 'kN, m' or 'kip, ft', not '{units}'.")
    return {FORCE: Statement(f"units={units}", force), MOMENT: Statement(f"units={units}", moment)}


def _line(row: Sequence[Any]) -> str:
    return " ".join(text for cell in row if isinstance(cell, str) and (text := tidy(cell)))[:1000]


def _units_in(line: str) -> Iterator[re.Match[str]]:
    if _OF_PLATES.search(fold(line)) and "eдиницы" in fold(line):
        return
    for found in _UNIT.finditer(line):
        before, after = line[: found.start()], line[found.end() :]
        # A crane of 20 t is no statement of units.
        if _AFTER_A_NUMBER.search(before) and not _MULTIPLIED.search(before):
            continue
        if _ALSO_A_WORD.fullmatch(found["force"] or "") and _is_a_word(found, before, after):
            continue
        yield found


def _is_a_word(found: re.Match[str], before: str, after: str) -> bool:
    """Whether a short unit, such as t, N or k, is only a letter or a word here."""
    if not (before + after).strip(" .()[]") and found[0] not in "NН":
        return False
    if found["arm"] and not found["join"].startswith(","):
        is_run_together = not found["join"].strip() and found[0] not in ("Nm", "Nmm", "Нм", "Нмм", "тм", "tm")
        is_initials = found["join"] == "." and found[0].isupper()
        if not (is_run_together or is_initials) and (found["arm"] != "in" or found["join"].strip()):
            return False
        if found["arm"] == "in" and found["join"] == " ":
            return True
    elif re.match(r" ?(?:[=:(\[]|in |в |- ?[^\W\d]|\.[^\W\d]|\. [дпе]\.)| (?!and|и |та )[^\W_]|, ?[MVQМ]\b", after) or (
        found[0] in "NН" and not re.search(r"(?:\bin|\bв|(?:units?|forces?|силы|усилий) ?:) ?$", before, re.I)
    ):
        return True
    # LIRA's lines mix Latin letters into Russian words.
    speaks = _SPEAKS_OF_UNITS.search(before) or re.search(r"\b(?:in|в) $|[(\[]$|\b[MNМ] ?[,:=-] ?$", before)
    return not (speaks and (_STANDS_AS_A_UNIT.search(before) or not after.strip(" .;)]")))
