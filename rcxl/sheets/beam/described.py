"""A member in words and a drawing, for the first page of a sheet."""

from rcxl.document import Document
from rcxl.document.drawing import Drawing
from rcxl.document.notation import plain
from rcxl.methods.beam.member import Member
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.section.geometry import Section, concretes_of, steel_of
from rcxl.sheets.proof.language import Material, in_words, name_of, printed_as
from rcxl.sheets.proof.shape_inputs import shape_facts
from rcxl.sheets.proof.shape_sketch import plain_shape
from rcxl.sheets.proof.sketch import outline

_DRAWING_WIDTH = 96.0


def material_in_words(material: Material) -> str:
    """Its class, and whatever the user changed."""
    own = [each for each in material.properties if each.source == "input"]
    words = [
        in_words(each.symbol, each.value)
        if isinstance(each.value, str)
        else f"{plain(f'${printed_as(material, each.symbol)}$')} = {each.value:g} {each.unit}".strip()
        for each in own
    ]
    return ", ".join([name_of(material), *words])


def describe(document: Document, member: Member) -> None:
    section = member.section
    document.heading("Section and materials")
    if isinstance(section, Section):
        strips = ", over ".join(f"{strip.width:g} × {strip.height:g}" for strip in section.strips)
        document.facts(("Outline", f"{strips} mm; the bars are as drawn, at their depths from the top"))
    else:
        document.facts(*shape_facts(section))
    steels = dict.fromkeys(material_in_words(each.steel) for each in steel_of(section))
    weakest = ". The code's formulas take the weakest" * (len(steels) > 1)
    document.facts(("Concrete", material_in_words(concretes_of(section)[0])), ("Steel", "; ".join(steels) + weakest))


def describe_stirrups(document: Document, stirrups: Stirrups | None) -> None:
    if stirrups is None:
        document.facts(("Stirrups", "none"))
        return
    legs = f"{stirrups.legs:g} leg{'s' * (stirrups.legs != 1)} of Ø{stirrups.diameter:g}"
    size = legs if stirrups.diameter else f"{stirrups.area:g} mm²"
    document.facts(("Stirrups", f"{size} every {stirrups.spacing:g} mm; steel {material_in_words(stirrups.steel)}"))


def drawing_of(member: Member) -> Drawing:
    section = member.section
    return outline(section, _DRAWING_WIDTH)[0] if isinstance(section, Section) else plain_shape(section)
