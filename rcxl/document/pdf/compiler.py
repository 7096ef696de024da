"""Running Typst, offline and with the fonts that its wheel carries."""

import re
from functools import cache
from importlib.resources import files
from typing import Any

# Latin, Greek, Cyrillic and signs are in Typst's own fonts. Only other scripts need the system's.
_OTHER_SCRIPTS = re.compile("[\u0530-\u1cff\u2c00-\U0010ffff]")


@cache
def _compiler(system_fonts: bool) -> Any:
    import typst  # A workbook without drawings does not pay for this import.

    return typst.Compiler(
        font_paths=typst.Fonts(include_system_fonts=system_fonts), ignore_system_fonts=not system_fonts
    )


@cache
def _styles() -> str:
    return files(__package__).joinpath("sheet.typ").read_text(encoding="utf-8")


def compiled(source: str, **options: Any) -> bytes:
    """The source may call the functions of sheet.typ. Tags would only describe grids, and they are slow to write."""
    compiler = _compiler(bool(_OTHER_SCRIPTS.search(source)))
    return bytes(compiler.compile(f"{_styles()}\n{source}".encode(), pdf_tags=False, **options))


@cache
def image_bytes(image: bytes) -> str:
    """A picture as a value of Typst, which is given no file to read."""
    return f"bytes(({','.join(map(str, image))},))"


def shows_image(image: bytes) -> bool:
    try:
        compiled(f"#image({image_bytes(image)}, width: 10mm)", format="pdf")
    except RuntimeError:
        return False
    return True
