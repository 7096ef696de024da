"""The one rule for a verdict, which functions, templates, schedules and sheets all follow."""

from typing import NamedTuple

PASS, FAIL, INCOMPLETE = "PASS", "FAIL", "INCOMPLETE"


class Scope(NamedTuple):
    """What a verdict covers. It stands beside the verdict wherever that is shown.

    `checked` and `not_checked` hold short names, such as "bending" and "shear". The others hold sentences.
    `gaps` say why the verdict cannot be PASS: an input is in doubt, or a load that was given is not checked.
    `cautions` leave the verdict as it is, but whoever signs it must see them, such as a brittle failure.
    """

    checked: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    gaps: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

    def verdict(self, holds: bool) -> str:
        """The verdict, given whether all that was checked holds."""
        return FAIL if not holds else INCOMPLETE if self.gaps else PASS


NO_SCOPE = Scope()

# It is true of every result from site readings, so it stands on their banners and not among a call's warnings.
ONLY_AS_MEASURED = "The result holds only for the load that the beam carried when it was measured."


def unfactored(material: str, strength: float | None = None) -> str:
    """The caution for a "concrete" or a "steel" whose strength is not a class's design value."""
    value = "" if strength is None else f" of {strength:.4g} MPa"
    return f"The {material}'s strength{value} is used as given, with no partial factor."
