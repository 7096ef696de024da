"""A span and its load as the inputs of a sheet."""

from rcxl.functions.arguments import load_scale
from rcxl.methods import spans
from rcxl.sheets.document import Document
from rcxl.sheets.model import Input
from rcxl.steps import Step

_GREATEST_MOMENT = {
    (spans.SIMPLE, spans.UNIFORM): "q * L**2 / 8 / 10**6",
    (spans.SIMPLE, spans.POINT): "P * L / 4 / 10**3",
    (spans.SIMPLE, spans.TWO_POINT): "P * a / 2 / 10**3",
    (spans.CANTILEVER, spans.UNIFORM): "-q * L**2 / 2 / 10**6",
    (spans.CANTILEVER, spans.POINT): "-P * L / 10**3",
}


def shear_span(span: spans.Span) -> list[Input]:
    """The input `a`, where the loading has one."""
    return [Input("a", span.shear_span, "mm", "From a support to a load", "input")] * (span.loading == spans.TWO_POINT)


def span_and_load(document: Document, span: spans.Span, load: float) -> list[str]:
    """Defines `M_max`, and gives the symbols of the inputs. `load` is in the solver's units."""
    support = "simple span" if span.support == spans.SIMPLE else span.support
    symbol, unit, title = ("q", "kN/m", "Whole load") if span.loading == spans.UNIFORM else ("P", "kN", "Total load")
    inputs = [
        Input("L", span.length, "mm", "Span", "input"),
        Input(symbol, load / load_scale(span), unit, title, "input"),
        *shear_span(span),
    ]
    document.heading("Span and load")
    document.facts(("Scheme", f"{support}, {span.loading} load"))
    document.inputs(*inputs)
    document.steps(Step("M_max", _GREATEST_MOMENT[span.support, span.loading], "kN·m", "Greatest moment", ""))
    return [each.symbol for each in inputs]
