"""A drawing in Typst's language, and as a picture for a workbook."""

from collections.abc import Mapping

from rcxl.document.drawing import Circle, Drawing, Label, Path
from rcxl.document.metrics import prose_width
from rcxl.document.pdf.compiler import compiled
from rcxl.document.pdf.markup import call, content, literal, string


def canvas(drawing: Drawing, spelling: Mapping[str, str]) -> str:
    shapes = []
    for shape in drawing.shapes:
        match shape:
            case Path():
                shapes.append(call("path", map(literal, shape)))
            case Circle(centre):
                shapes.append(call("disc", map(literal, (*centre, *shape[1:]))))
            case Label(at, text, align, colour, size, upright, verbatim):
                body = string(text) if verbatim else content(text, spelling)
                room = 1.5 * prose_width(text, size, spelling) + 10
                look = (colour, size, upright, room)
                shapes.append(call("caption", [*map(literal, at), body, align, *map(literal, look)]))
    return call("canvas", [literal(drawing.width), literal(drawing.height), *shapes])


def to_png(drawing: Drawing, spelling: Mapping[str, str]) -> bytes:
    source = f"#set page(width: auto, height: auto, margin: 0pt)\n#{canvas(drawing, spelling)}"
    return compiled(source, format="png", ppi=220)
