"""Rewriting a cell's formula into one that formualizer calculates as a spreadsheet program would.

Names, tables and shared formulas become plain references. Where the engine departs from Excel, an operand is wrapped in
a call of `helpers`, which mends the value or notes that the cell cannot be trusted.
"""

import re
from collections.abc import Mapping

from rcxl.errors import unknown
from rcxl.functions import REGISTRY
from rcxl.recalc.corrections import CORRECTIONS
from rcxl.recalc.links import require_stored
from rcxl.recalc.model import (
    LARGEST_ARRAY,
    LAST_COLUMN,
    LAST_ROW,
    Area,
    CellError,
    NotCalculatedError,
    Place,
    Position,
    Workbook,
)
from rcxl.recalc.references import shifted_area, split_sheet, table_area
from rcxl.recalc.signatures import (
    ELEMENTWISE,
    JOIN_TEXTS,
    MATCH_MODE_AT,
    RETURN_ARRAYS,
    RETURN_REFERENCES,
    SIGNATURES,
    VALUES_AT,
)
from rcxl.recalc.terms import Mode, Node, Scope, Term, chain, is_plain, literal, parsed, range_term

_LONGEST = 200_000  # characters of a formula, with its names written out
_WIDEST_READ = 50_000_000  # cells of one range, within the used part of the sheets
_FIXED_RANGE = re.compile(r"('[^'\[]+'|\w+)!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?")
_SIDES = ("left", "right")
_COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")


class Translator:
    """Translates the formulas of one workbook. `reads` and the like tell of the last one."""

    def __init__(self, book: Workbook, arrays: Mapping[Place, Area], extent: Position) -> None:
        self._book, self._arrays, self._extent = book, arrays, extent
        self._place, self._site, self._calls = Place("", 1, 1), 0, 0
        self._fixed_names: dict[tuple[str, str], Area] = {}
        self.reads: list[Area] = []
        self.reads_any_cell = False
        self.reason = ""

    def translate(self, text: str, origin: Position, place: Place, site: int, is_array: bool) -> Term:
        """`site` is the number by which the helpers know the cell."""
        self._place, self._site, self._calls = place, site, 0
        self.reads, self.reads_any_cell, self.reason = [], False, ""
        scope = Scope(Mode.ARRAY if is_array else Mode.ORDINARY, (place.row - origin[0], place.column - origin[1]), {})
        try:
            return self._values(self._term(parsed(text), scope), scope)
        except RecursionError:
            raise NotCalculatedError("The formula is nested too deeply, or a name in it refers to itself.") from None

    def _term(self, node: Node, scope: Scope) -> Term:
        try:
            term = self._node(node, scope)
        except NotCalculatedError:
            raise
        except CellError as error:
            self.reason = self.reason or str(error)
            return Term(error.code)
        if len(term.text) > _LONGEST:
            raise NotCalculatedError("The formula is too long once its names are written out.")
        return term

    def _node(self, node: Node, scope: Scope) -> Term:
        match node["node_type"]:
            case "Omitted":
                return Term("", is_constant=True)
            case "Literal":
                return Term(literal(node["value"]), is_constant=is_plain(node["value"]))
            case "Array":
                rows = (",".join(self._term(each, scope).text for each in row) for row in node["rows"])
                return Term("{" + ";".join(rows) + "}", may_be_array=True)
            case "Reference":
                return self._reference(node["reference"], scope)
            case "UnaryOp" if node["operator"] in "#@":
                return self._function("ANCHORARRAY" if node["operator"] == "#" else "SINGLE", [node["operand"]], scope)
            case "UnaryOp":
                operand = self._values(self._term(node["operand"], scope), scope)
                form = {"%": "({}%)", "-": "(-{})", "+": "{}"}[node["operator"]]
                return Term(form.format(operand.text), may_be_array=operand.may_be_array)
            case "BinaryOp" if node["operator"] in ":, ":
                return self._joined_ranges(node["operator"], *(self._term(node[side], scope) for side in _SIDES))
            case "BinaryOp":
                return self._operation(*chain(node), scope)
            case "Function":
                return self._function(re.sub(r"^(_XL(FN|WS)\.)+", "", node["name"].upper()), node["args"], scope)
        raise NotCalculatedError("rcxl does not know the function LAMBDA.", "#NAME?")

    def _reference(self, reference: str, scope: Scope) -> Term:
        if variable := scope.variables.get(reference.casefold()):
            return variable
        key = (self._place.sheet, reference)
        if area := self._fixed_names.get(key):
            self.reads.append(area)
            return range_term(area)
        sheet, rest = split_sheet(self._book, reference)
        home = self._place.sheet if sheet is None else sheet
        if area := shifted_area(home, rest, scope.shift) or table_area(self._book, rest, self._place):
            return self._range(area)
        names = self._book.names
        if text := names.get((home.casefold(), rest.casefold())) or names.get(("", rest.casefold())):
            # A name is stored as seen from A1, and is always worked out as an array formula.
            shift = (self._place.row - 1, self._place.column - 1)
            term = self._term(parsed(text), Scope(Mode.ARRAY, shift, {}, scope.inside_ours))
            if term.area and _FIXED_RANGE.fullmatch(text):
                self._fixed_names[key] = term.area
            return term
        raise CellError("#NAME?", f"The name {rest} is not defined.")

    def _range(self, area: Area) -> Term:
        rows, columns = min(area.bottom, self._extent[0]) - area.top, min(area.right, self._extent[1]) - area.left
        if rows > 0 and rows * columns > _WIDEST_READ:
            raise NotCalculatedError(f"The range {area.address} is too large.")
        if (sheet := self._book.sheet(area.sheet)).linked_file:
            require_stored(sheet, area)
        self.reads.append(area)
        return range_term(area)

    def _read_whole_sheets(self) -> None:
        """A computed reference may reach any cell on the sheets that it starts from."""
        if any(self._book.sheet(area.sheet).linked_file for area in self.reads):
            raise NotCalculatedError("It computes a reference, which may lead into another workbook.")
        self.reads += [Area(sheet, 1, 1, LAST_ROW, LAST_COLUMN) for sheet in {area.sheet for area in self.reads}]

    def _joined_ranges(self, sign: str, left: Term, right: Term) -> Term:
        if sign != ":":
            raise NotCalculatedError("The formula takes a union or an intersection of ranges.")
        if left.area and right.area and left.area.sheet == right.area.sheet:
            tops, lefts, bottoms, rights = zip(left.area[1:], right.area[1:], strict=True)
            return self._range(Area(left.area.sheet, min(tops), min(lefts), max(bottoms), max(rights)))
        self._read_whole_sheets()
        return Term(f"{left.text}:{right.text}", may_be_range=True)

    def _operation(self, nodes: list[Node], signs: list[str], scope: Scope) -> Term:
        operands = [self._values(self._term(node, scope), scope) for node in nodes]
        helper = "text" if signs[0] == "&" else "comparable" if signs[0] in _COMPARISONS else None
        first, *others = (
            each.text if helper is None or each.is_constant else self._call(helper, each.text) for each in operands
        )
        text = first + "".join(sign + other for sign, other in zip(signs, others, strict=True))
        text = self._call("fitting", text) if helper == "text" else f"({text})"
        return Term(text, may_be_array=any(each.may_be_array for each in operands))

    def _call(self, helper: str, *arguments: str) -> str:
        return f"RCXL.{helper}({self._site},{','.join(arguments)})"

    def _values(self, term: Term, scope: Scope) -> Term:
        """The term where one value is wanted. An array that remains is taken element by element."""
        if not term.may_be_range:
            return term
        if scope.mode in (Mode.ARRAY, Mode.FORCED):
            return Term(self._bounded(term).text, may_be_array=True)
        if scope.mode is Mode.ORDINARY and term.area:
            return self._intersection(term.area)
        if term.may_be_array:
            return Term(term.text, may_be_array=True)
        return Term(self._call("single", self._bounded(term).text))

    def _intersection(self, area: Area) -> Term:
        row = area.top if area.top == area.bottom else self._place.row
        column = area.left if area.left == area.right else self._place.column
        if area in self.reads:
            self.reads.remove(area)
        if area.holds(row, column):
            return self._range(Place(area.sheet, row, column).area)
        self.reason = self.reason or f"One value is needed, not the range {area.address}. Is it an array formula?"
        return Term("#VALUE!")

    def _bounded(self, term: Term) -> Term:
        """Whole columns and rows, cut to one common length. The engine would cut each to its own."""
        area = term.area
        if area is None:
            return term
        if area.shape[0] == LAST_ROW:
            area = area._replace(bottom=self._extent[0])
        if area.shape[1] == LAST_COLUMN:
            area = area._replace(right=self._extent[1])
        if area.size > LARGEST_ARRAY:
            raise NotCalculatedError(f"The range {area.address} has more than {LARGEST_ARRAY:,} cells.")
        return range_term(area)

    def _function(self, name: str, nodes: list[Node], scope: Scope) -> Term:
        if name == "RCXL.ERROR":
            raise CellError(nodes[0]["value"], f"The formula holds {nodes[0]['value']}.")
        if name in REGISTRY:
            return self._ours(name, nodes, scope)
        if name == "LET" and len(nodes) % 2:
            for variable, node in zip(nodes[:-1:2], nodes[1::2], strict=True):
                bound = {variable.get("reference", "").casefold(): self._term(node, scope)}
                scope = scope._replace(variables={**scope.variables, **bound})
            return self._term(nodes[-1], scope)
        if name == "SINGLE" and len(nodes) == 1:
            term = self._values(self._term(nodes[0], scope), scope._replace(mode=Mode.ORDINARY))
            return Term(self._call("first", term.text)) if term.may_be_array else term
        if name == "ANCHORARRAY" and len(nodes) == 1:
            anchor = self._term(nodes[0], scope).area
            if anchor is None or Place(*anchor[:3]) not in self._arrays:
                raise CellError("#REF!", "The cell before # does not spill.")
            return self._range(self._arrays[Place(*anchor[:3])])
        if name not in SIGNATURES:
            hint = unknown("function", name, REGISTRY) if name.startswith("RC_") else None
            raise NotCalculatedError(str(hint or f"rcxl does not know the function {name}."), "#NAME?")
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and (known := self._geometry(name, nodes, scope)):
            return known
        return self._built_in(name, nodes, scope)

    def _ours(self, name: str, nodes: list[Node], scope: Scope) -> Term:
        self._calls += 1
        head = [literal(name), str(self._calls), literal(not scope.inside_ours)]
        inner = scope._replace(mode=Mode.ARRAY if scope.mode is Mode.ARRAY else Mode.DISPUTED, inside_ours=True)
        # The engine would pass an omitted argument as 0.
        texts = [self._bounded(self._term(node, inner)).text or '""' for node in nodes]
        return Term(self._call("worksheet", *head, *texts), may_be_array=True)

    def _geometry(self, name: str, nodes: list[Node], scope: Scope) -> Term | None:
        """ROW and its like read no cell, so they make no circular reference."""
        count = len(self.reads)
        area = self._term(nodes[0], scope).area if nodes else self._arrays.get(self._place, self._place.area)
        del self.reads[count:]
        if area is None:
            if name in ("ROW", "COLUMN"):
                raise NotCalculatedError(f"{name} is given a computed range.")
            return None
        if name in ("ROWS", "COLUMNS"):
            return Term(str(area.shape[name == "COLUMNS"]))
        area = self._bounded(range_term(area)).area or area
        numbers = range(area.top, area.bottom + 1) if name == "ROW" else range(area.left, area.right + 1)
        if len(numbers) == 1 or scope.mode is Mode.ORDINARY:
            return Term(str(numbers[0]))
        shape = f"{len(numbers)},1" if name == "ROW" else f"1,{len(numbers)}"
        return Term(f"SEQUENCE({shape},{numbers[0]},1)", may_be_array=True)

    def _built_in(self, name: str, nodes: list[Node], scope: Scope) -> Term:
        kinds = SIGNATURES[name].kinds(len(nodes))
        if len(kinds) < len(nodes):
            raise NotCalculatedError(f"{name} has too many arguments.")
        if scope.mode is Mode.FORCED and name in (*ELEMENTWISE, "CHOOSE"):
            scope = scope._replace(mode=Mode.DISPUTED)
        terms = [self._argument(kind, node, scope) for kind, node in zip(kinds, nodes, strict=True)]
        if name in VALUES_AT or name == "COUNTIFS":
            return self._conditional(name, kinds, terms)
        return self._applied(name, kinds, terms)

    def _conditional(self, name: str, kinds: str, terms: list[Term]) -> Term:
        areas = [term.area for kind, term in zip(kinds, terms, strict=True) if kind == "r" and term.area]
        if len({area.shape for area in areas}) > 1:
            if name.endswith("IFS"):
                raise CellError("#VALUE!", f"The ranges of {name} differ in size.")
            # The second range gives only its corner.
            (rows, columns), (sheet, top, left, *_) = areas[0].shape, areas[1]
            terms[2] = self._range(Area(sheet, top, left, min(top + rows - 1, LAST_ROW), left + columns - 1))
        result = self._applied(name, kinds, terms)
        if VALUES_AT.get(name, len(terms)) >= len(terms):
            return result
        return result._replace(text=self._call("unless_errors", result.text, f"SUM({terms[VALUES_AT[name]].text})"))

    def _applied(self, name: str, kinds: str, terms: list[Term]) -> Term:
        if name == "SUBTOTAL":
            self._check_subtotal(terms[1:])
        if name == "OFFSET":
            self._read_whole_sheets()
        self.reads_any_cell |= name == "INDIRECT"
        mode = [term.text for term in terms[MATCH_MODE_AT[name] :]] if name in MATCH_MODE_AT else []
        is_exact = mode[:1] in (["0.0"], ["FALSE"], [""]) and mode[1:] in ([], ["1.0"], ["(-1.0)"])
        if name in ("XMATCH", "XLOOKUP") and mode and not is_exact:
            raise NotCalculatedError(f"{name} is calculated only for exact matches.")
        passed = [term for kind, term in zip(kinds, terms, strict=True) if kind == "p"]
        lifted = [kind in "vtie" and term.may_be_array for kind, term in zip(kinds, terms, strict=True)]
        if any(lifted) and name in RETURN_ARRAYS | {"INDIRECT", "OFFSET", "SUBTOTAL"}:
            terms = [Term(self._call("single", t.text)) if lift else t for lift, t in zip(lifted, terms, strict=True)]
        elif any(lifted) and name not in ELEMENTWISE:
            roles = "".join(
                "o" if not t.text else "v" if k in "vtie" else "r" for k, t in zip(kinds, terms, strict=True)
            )
            texts = (self._bounded(term).text or "0" for term in terms)
            return Term(self._call("each", literal(name), literal(roles), *texts), may_be_array=True)
        is_array = any(lifted) or name in RETURN_ARRAYS or any(term.may_be_array for term in passed)
        if name in CORRECTIONS and not is_exact:
            texts = (self._bounded(term).text for term in terms)
            return Term(self._call("corrected", literal(name), *texts), may_be_array=is_array)
        text = f"{name}({','.join(term.text for term in terms)})"
        return Term(
            self._call("fitting", text) if name in JOIN_TEXTS else text,
            may_be_range=name in RETURN_REFERENCES or any(term.may_be_range for term in passed),
            may_be_array=is_array or (name == "INDEX" and terms[0].may_be_array),
        )

    def _argument(self, kind: str, node: Node, scope: Scope) -> Term:
        if kind == "a":
            forced = scope if scope.mode is Mode.ARRAY else scope._replace(mode=Mode.FORCED)
            return self._bounded(self._term(node, forced))
        term = self._term(node, scope)
        if kind in "vtie":
            term = self._values(term, scope)
        helper = {"t": "text", "j": "text", "i": "address", "e": "watched"}.get(kind)
        if helper is None or (term.is_constant and kind != "i"):
            return term
        return Term(self._call(helper, self._bounded(term).text), may_be_array=term.may_be_array)

    def _check_subtotal(self, terms: list[Term]) -> None:
        for area in (term.area for term in terms):
            sheet = area and self._book.sheet(area.sheet)
            if (
                not (area and sheet)
                or any(area.top <= row <= area.bottom for row in sheet.hidden_rows)
                or any(area.holds(*at) and "SUBTOTAL" in each.text.upper() for at, each in sheet.formulas.items())
            ):
                raise NotCalculatedError("SUBTOTAL is calculated only without hidden rows and inner subtotals.")
