"""The classes of DBN V.2.6-98 in the template, and the paper's tables of ω and β for each."""

from rcxl.materials import dbn
from rcxl.methods.beam_column.closed_forms import BETA, OMEGA, POWERS
from rcxl.sheets.document import Document
from rcxl.sheets.model import Column
from rcxl.sheets.restating import restated
from rcxl.steps import Standing, Step

_SOURCE = dbn.TRANSCRIBED.name
_CONCRETE = {
    "f_cd": ("MPa", "Design strength"),
    "eps_c1": ("", "Strain at the peak"),
    "eps_cu1": ("", "Limit strain"),
    **{f"a_{k}": ("", f"Coefficient {k}") for k in POWERS},
}
_STEEL = {"f_yd": ("MPa", "Design yield stress"), "E_s": ("MPa", "Modulus"), "eps_ud": ("", "Limit strain")}
_OWN = {"f_cd": "Rb_own", "f_yd": "Rs_own"}


def chosen_values(doc: Document) -> None:
    """The values of the chosen classes, under the paper's symbols."""
    for kind, values in (("concrete", _CONCRETE), ("steel", _STEEL)):
        for symbol, (unit, title) in values.items():
            found = f"lookup({kind}, {kind}_classes, {symbol}_of)"
            expression = f"{_OWN[symbol]} if given({_OWN[symbol]}) else {found}" if symbol in _OWN else found
            doc.steps(Step(symbol, expression, unit, title, _SOURCE), formulas=False)
    doc.steps(Step("f_yc", "f_yd", "MPa", "Yield stress in compression", "", Standing.ASSUMED), formulas=False)
    doc.formats |= {f"a_{k}": "0.00000" for k in POWERS}


def class_tables(doc: Document) -> None:
    doc.heading("Classes")
    concretes = [(each.fcd, each.eps_c1, each.eps_cu1, *each.a) for each in dbn.CONCRETES.values()]
    steels = [(each.fyk / each.gamma_s, each.Es, each.eps_ud) for each in dbn.STEELS.values()]
    for kind, names, rows, values in (
        ("concrete", dbn.CONCRETES, concretes, _CONCRETE),
        ("steel", dbn.STEELS, steels, _STEEL),
    ):
        doc.spelling |= {f"{symbol}_of": symbol for symbol in values} | {f"{kind}_classes": ""}
        columns = zip(values.items(), zip(*rows, strict=True), strict=True)
        doc.table(
            Column(f"{kind}_classes", list(names), title=kind.capitalize()),
            *(Column(f"{symbol}_of", cells, unit) for (symbol, (unit, _)), cells in columns),
        )
    doc.note(f"{_SOURCE}. $a_5$ of C50/60 is corrected so that the coefficients add up to 1.")


def coefficient_tables(doc: Document) -> None:
    last = max(each.eps_cu1 / each.eps_c1 for each in dbn.CONCRETES.values())
    etas = [tenths / 10 for tenths in range(1, int(10 * last) + 1)]
    for step, meaning in ((OMEGA, "force is $f_cd$·$b$·$z$·$omega$"), (BETA, "moment is $f_cd$·$b$·$z$²·$beta$")):
        doc.heading(f"${step.symbol}$: the compressed zone's {meaning}")
        eta, columns = f"eta_for_{step.symbol}", []
        for i, name in enumerate(dbn.CONCRETES, 1):
            symbols = {f"a_{k}": f"at(a_{k}_of, {i})" for k in POWERS} | {"eta": eta}
            series = restated(step, symbols)
            within = f"{series.expression} if {eta} * at(eps_c1_of, {i}) <= at(eps_cu1_of, {i}) else ''"
            columns.append(Step(f"{step.symbol}_{name.replace('/', '_')}", within, "", name, ""))
        doc.spelling |= {eta: "eta"} | {column.symbol: "" for column in columns}
        doc.formats |= {column.symbol: "0.00000" for column in columns}
        doc.table(Column(eta, etas), *columns, legend=False)
    doc.note(
        "$eta$ is the face strain over $eps_c1$. A blank is past the limit strain. Moments are about the neutral axis."
    )
