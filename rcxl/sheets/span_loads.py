"""A span and its load as the inputs of a sheet."""

from rcxl.document import Document
from rcxl.document.model import Input
from rcxl.functions.arguments import load_scale, load_unit
from rcxl.methods import spans
from rcxl.steps import Step


def load_symbol(loading: str) -> str:
    return "q" if loading == spans.UNIFORM else "P"


def shear_span(span: spans.Span) -> list[Input]:
    """The input `a`, where the loading has one."""
    return [Input("a", span.shear_span, "mm", "From a support to a load", "input")] * (span.loading == spans.TWO_POINT)


def span_and_load(document: Document, span: spans.Span, load: float) -> list[str]:
    """Defines `M_max`, and gives the symbols of the inputs. `load` is in the solver's units."""
    support = "simple span" if span.support == spans.SIMPLE else span.support
    symbol, unit = load_symbol(span.loading), load_unit(span.loading)
    inputs = [
        Input("L", span.length, "mm", "Span", "input"),
        Input(symbol, load / load_scale(span), unit, "Whole load; no self-weight is added to it", "input"),
        *shear_span(span),
    ]
    document.heading("Span and load")
    document.facts(("Scheme", f"{support}, {span.loading} load"))
    document.inputs(*inputs)
    moment = spans.GREATEST_MOMENTS[span.support, span.loading].format(load=symbol, a="a")
    document.steps(Step("M_max", moment, "kN·m", "Greatest moment", ""))
    return [each.symbol for each in inputs]
