"""Text as people type it, brought to one spelling."""

_TIDY = str.maketrans({"−": "-", "–": "-", "\u200b": None, "\ufeff": None, "\u00ad": None, "″": '"', "”": '"'})
# The full-width forms of ASCII, which East Asian keyboards type.
_TIDY |= {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}
_LOOK_ALIKES = str.maketrans("авсекмнорстхуі", "abcekmhopctxyi")


def tidy(text: str) -> str:
    """The text with plain minus signs and single plain spaces."""
    return " ".join((text if text.isascii() else text.translate(_TIDY)).split())


def fold(text: str) -> str:
    """The text tidied, in lower case, and with Latin letters for their Cyrillic look-alikes."""
    lower = tidy(text).lower()
    return lower if lower.isascii() else lower.translate(_LOOK_ALIKES)
