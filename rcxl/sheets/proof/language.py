"""A sheet speaks its code's language: SP 63's symbols are ours, and EN 1992 and DBN have their own."""

from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.section.geometry import AnySection, concretes_of

Material = Concrete | Steel

# The symbols of a proof, whatever the materials.
EUROPEAN = {"sigma_b": "sigma_c", "F_b": "F_c", "M_b": "M_c", "u_b": "u_c", "M_ult": "M_Rd", "N_ult": "N_Rd"}
_STRENGTHS = {
    "design": {"Rb": "f_cd", "Rbt": "f_ctd", "Rs": "f_yd", "Rsc": "f_ycd", "eps_su": "eps_ud"},
    "characteristic": {"Rb": "f_ck", "Rbt": "f_ctk", "Rs": "f_yk", "Rsc": "f_yck", "eps_su": "eps_uk"},
    "mean": {"Rb": "f_cm", "Rbt": "f_ctm"},
}
_STRAINS = {
    "parabola": {"eps_b0": "eps_c2", "eps_bu": "eps_cu2"},
    "bilinear": {"eps_b1": "eps_c3", "eps_b0": "eps_c3", "eps_bu": "eps_cu3"},
}
_OTHERS = {
    "eps_b0": "eps_c1",
    "eps_bu": "eps_cu1",
    "eps_be": "eps_ce",
    "eps_bt1": "eps_ct1",
    "eps_bt0": "eps_ct0",
    "eps_btu": "eps_ctu",
    "eps_bte": "eps_cte",
    "k_b": "k",
    "k_bt": "k_t",
    "sigma_u": "f_t",
}
_DIAGRAMS = {
    "bilinear": "two-line diagram",
    "trilinear": "three-line diagram",
    "parabola": "parabola-rectangle diagram",
    "polynomial": "polynomial diagram",
    "sargin": "Sargin's diagram",
    "plastic": "elastic-plastic diagram",
    "hardening": "diagram with hardening",
    "proof": "diagram with a proof stress",
    "table": "diagram through the points given",
}
_PHRASES = {
    "values": "{} values",
    "duration": "{}-term load",
    "humidity": "{} air humidity",
    "edition": "the {} edition",
    "sand": "{} sand",
    "surface": "{} bars",
}
_CODES = {Code.SP63: "SP 63", Code.EC2: "EN 1992", Code.DBN: "DBN"}


def is_european(material: Material) -> bool:
    if isinstance(material, Concrete):
        return material.code is not Code.SP63
    return material.value("fyk") is not None


def speaks_european(section: AnySection) -> bool:
    return all(map(is_european, concretes_of(section)))


def printed_as(material: Material, key: str) -> str:
    if not is_european(material):
        return key
    modulus = "E_cd" if isinstance(material, Concrete) and material.code is Code.DBN else "E_cm"
    strains = _STRAINS.get(str(material.value("diagram")), {})
    return ({"Eb": modulus} | _OTHERS | strains | _STRENGTHS[str(material.value("values") or "design")]).get(key, key)


def name_of(material: Material) -> str:
    """Its class. Its own values are lines of the sheet."""
    if material.grade is None:
        return "given by its diagram" if material.name == "table" else "given by its own values"
    return f"{material.grade} to {_CODES[material.code]}" if isinstance(material, Concrete) else material.grade


def in_words(key: str, word: str) -> str:
    """A choice such as `duration=long`, as prose."""
    return _DIAGRAMS.get(word, word) if key == "diagram" else _PHRASES.get(key, "{}").format(word)


def strength_title(material: Material) -> str:
    kind = str(material.value("values") or "") if material.grade else ""
    return f"{kind} {'compressive' if isinstance(material, Concrete) else 'yield'} strength".strip().capitalize()
