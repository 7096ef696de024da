"""The classes of DBN V.2.6-98 in the template, and the paper's tables of ω and β for each."""

from rcxl.document import Document
from rcxl.document.model import Column
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials import dbn
from rcxl.methods.beam_column.closed_forms import BETA, OMEGA, POWERS
from rcxl.steps import Standing, Step, restated

# A column that its title alone heads.
_NO_SYMBOL = "_"
# The catalogue's key for each of the paper's symbols.
_CONCRETE = {"f_ck": "fck", "f_cd": "Rb", "f_ctm": "fctm", "eps_c1": "eps_b0", "eps_cu1": "eps_bu"}
_CONCRETE |= {f"a_{k}": f"a{k}" for k in POWERS}
_STEEL = {"f_yk": "fyk", "gamma_s": "gamma_s", "E_s": "Es", "eps_ud": "eps_su"}


def of_class(symbol: str) -> str:
    """An expression for the chosen class's value."""
    kind = "concrete" if symbol in _CONCRETE else "steel"
    return f"lookup({kind}, {kind}_classes, {symbol}_of)"


def _listed(symbol: str, *, title: str, unit: str = "", number_format: str = "") -> Step:
    """The chosen class's value, with the source that the catalogue gives it."""
    is_concrete = symbol in _CONCRETE
    given = (
        read_concrete("DBN C25/30").given(_CONCRETE[symbol])
        if is_concrete
        else read_steel("DBN A500C").given(_STEEL[symbol])
    )
    return Step(symbol, of_class(symbol), unit, title, given.source, given.standing, number_format)


def chosen_values(doc: Document) -> None:
    design = _listed(
        "f_cd", title=f"Design strength: $f_ck$/{read_concrete('DBN C25/30').value('gamma_c')}, or your own", unit="MPa"
    )
    doc.steps(
        _listed("f_ck", title="Characteristic prism strength", unit="MPa"),
        design._replace(expression=f"Rb_own if given(Rb_own) else {design.expression}"),
        _listed("f_ctm", title="Mean tensile strength", unit="MPa"),
        _listed("eps_c1", title="Strain at the peak"),
        _listed("eps_cu1", title="Limit strain of the concrete"),
        *(_listed(f"a_{k}", title=f"Coefficient {k} of the diagram", number_format="0.00000") for k in POWERS),
        _listed("f_yk", title="Characteristic yield stress", unit="MPa"),
        _listed("gamma_s", title="Partial factor of the steel", number_format="0.00"),
        Step(
            symbol="f_yd",
            title="Design yield stress: $f_yk$/$gamma_s$, or your own",
            expression="Rs_own if given(Rs_own) else f_yk / gamma_s",
            unit="MPa",
        ),
        Step(
            symbol="f_yc",
            title="Yield stress in compression, as in tension",
            expression="f_yd",
            unit="MPa",
            source="rcxl",
            standing=Standing.ASSUMED,
        ),
        _listed("E_s", title="Modulus of the steel", unit="MPa", number_format="0"),
        _listed("eps_ud", title="Limit strain of the steel"),
        formulas=False,
    )


def class_tables(doc: Document) -> None:
    doc.heading("Classes")
    for kind, names, read, keys in (
        ("concrete", dbn.CONCRETES, read_concrete, _CONCRETE),
        ("steel", dbn.STEELS, read_steel, _STEEL),
    ):
        columns = {symbol: [read(f"DBN {name}").given(key) for name in names] for symbol, key in keys.items()}
        doc.table(
            Column(symbol=f"{kind}_classes", printed_as=_NO_SYMBOL, title=kind.capitalize(), cells=list(names)),
            *(
                Column(
                    symbol=f"{symbol}_of",
                    printed_as=symbol,
                    cells=[each.value for each in givens],
                    unit=givens[0].unit,
                )
                for symbol, givens in columns.items()
            ),
        )
    doc.note("From DBN and DSTU, second-hand. $a_5$ of C50/60 is corrected so that the coefficients add up to 1.")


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
            columns.append(
                Step(
                    symbol=f"{step.symbol}_{name.replace('/', '_')}",
                    printed_as=_NO_SYMBOL,
                    title=name,
                    expression=within,
                    number_format="0.00000",
                )
            )
        doc.table(Column(symbol=eta, printed_as="eta", cells=etas), *columns, legend=False)
    doc.note(
        "$eta$ is the face strain over $eps_c1$. A blank is past the limit strain. Moments are about the neutral axis."
    )
