"""The shape of the compressed band: under a plate, between two plates, or over the critical crack."""

from rcxl.methods.fatigue.branches import Branch, Guard, Part, adapted, assumed, paper, printed, reconstructed
from rcxl.methods.fatigue.endurance import STEEL_PROGRESS, steel_factor, steel_floor, stirrup_limit

CLASSES = ("local", "short", "medium", "long")
SHORT_UP_TO, MEDIUM_UP_TO = 1.2, 2
NARROW_BELOW, TALL_ABOVE = 0.2, 1.5
LEAST_DIVISOR = 0.1

LOCAL, SHORT, MEDIUM, LONG = (f"span_class == {number}" for number in range(4))
BEAM, STRUT, CRACKED = "span_class > 0", "0 < span_class < 3", "span_class > 1"
TIED, UNTIED = "tied == 1", "tied == 0"


def _share(ratio: str) -> str:
    return f"(pi - 2*atan({ratio}))*{ratio}/pi"


def _plate(symbol: str, own: str, other: str, title: str) -> tuple[Branch, ...]:
    return (
        printed(symbol, own, "mm", title, "", f"{own} > 0"),
        assumed(symbol, other, "mm", f"{title}, taken as the other plate", when=f"{other} > 0"),
        assumed(symbol, "k_plate*h", "mm", f"{title}, not given"),
    )


PLATES = Part(
    "Plates",
    (
        *_plate("l_top", "l_load", "l_sup", "Load plate"),
        *_plate("l_bot", "l_sup", "l_load", "Support plate"),
        printed("l_min", "min(l_top, l_bot)", "mm", "Length of the smaller plate", ""),
        assumed("l_band", "min(l_min, k_wide*h)", "mm", "Effective length of the plate", when=STRUT),
        printed("l_band", "l_min", "mm", "Effective length of the plate", paper("(19)"), LOCAL),
        printed("r_plate", "l_band/h", "", "Plate length over the height", paper("(4, 8)"), "span_class < 3"),
        printed("narrow", "1", "", "Narrow plate (1 yes, 0 no): always so in a long span", paper("(31)"), LONG),
        printed(
            "narrow",
            f"1 if r_plate < {NARROW_BELOW} or h > {TALL_ABOVE}*L_block else 0",
            "",
            "Narrow plate (1 yes, 0 no): also so for a tall block",
            paper("(4)"),
            LOCAL,
        ),
        printed(
            "narrow",
            f"1 if r_plate < {NARROW_BELOW} else 0",
            "",
            "Narrow plate (1 yes, 0 no)",
            paper("(8)"),
            STRUT,
        ),
    ),
)

GEOMETRY = Part(
    "The compressed band",
    (
        printed("phi", "radians(phi_deg)", "rad", "Angle of the wedges", paper("(4)")),
        assumed("alpha", "atan(k_z*h0/c0)", "rad", "Slope of the band: that of the strut", when=STRUT),
        assumed(
            "alpha",
            "atan(k_z*h0/min(c0, k_far*h0))",
            "rad",
            "Slope of the band: that of the force over the crack",
            when=LONG,
        ),
        # At its own slope, a flatter strut would split later, and a longer span would be stronger.
        assumed(
            "alpha_sp",
            f"atan(k_z/{SHORT_UP_TO})",
            "rad",
            "Slope for splitting: the steepest of a medium span",
            when=MEDIUM,
        ),
        printed("alpha_sp", "alpha", "rad", "Slope for splitting", "", BEAM),
        assumed("mu_n", "n_node*As/(b*h0)", "", "Steel ratio times a fixed modular ratio", when=BEAM),
        assumed(
            "x_n", "h0*(sqrt(mu_n**2 + 2*mu_n) - mu_n)", "mm", "Depth of the compressed zone under the load", when=BEAM
        ),
        printed("A_band", "b*l_band", "mm²", "Area of the band", "geometry", LOCAL),
        printed(
            "A_band", "b*l_band*sin(alpha)**2", "mm²", "Area of the band: its shear per unit stress", "geometry", STRUT
        ),
        printed(
            "A_band",
            "b*x_n*tan(alpha)",
            "mm²",
            "Area of the band: its shear per unit stress, for a width of $x_n$/cos α",
            "geometry",
            LONG,
        ),
        printed("A_split", "b*l_band*sin(alpha_sp)**2", "mm²", "Area of the band for splitting", "geometry", MEDIUM),
        printed("A_split", "A_band", "mm²", "Area of the band for splitting", ""),
        printed("t_band", "h/l_band", "", "Length of the band over its width", paper("(4)"), LOCAL),
        reconstructed(
            "t_band", "h/(l_band*sin(alpha_sp)**2)", "", "Length of the band over its width", paper("(23, 34)"), STRUT
        ),
        assumed("t_band", "k_long*h/x_n", "", "Length of the band over its width", adapted("(31)"), LONG),
        printed("t_wedge", "sin(phi)*cos(phi)", "", "Length of the two wedges over the band's width", paper("(4)")),
        reconstructed("g", "t_band*cot(phi) - cos(phi)**2", "", "Factor of the split length", paper("(19)"), LOCAL),
        reconstructed(
            "g",
            "t_band*cot(phi) - cot(phi)*cot(alpha_sp) - cos(phi)**2",
            "",
            "Factor of the split length",
            paper("(23, 34)"),
            STRUT,
        ),
        reconstructed("g", "(t_band - 0.5*t_wedge)*cot(phi)", "", "Factor of the split length", paper("(31)"), LONG),
        reconstructed(
            "L_phi",
            f"{_share('t_band')} - {_share('t_wedge')}",
            "",
            "Factor of slip along the wedge faces",
            paper("(4)"),
        ),
        printed("A_phi", "1", "", "Wedge coefficient A, for a narrow plate", paper("(4, 8)"), "narrow == 1"),
        printed("A_phi", "cos(phi)**2", "", "Wedge coefficient A, for a wide plate", paper("(4, 8)")),
        printed(
            "B_phi", "1/sin(phi)**2", "", "Wedge coefficient B, for a narrow plate", paper("(4, 8)"), "narrow == 1"
        ),
        printed("B_phi", "cot(phi)**2", "", "Wedge coefficient B, for a wide plate", paper("(4, 8)")),
        assumed("G_b", "k_G*Eb", "MPa", "Shear modulus of the concrete"),
        reconstructed(
            "l_dowel",
            "d_s*(Es/Eb)**0.25*(1.4 + 1.25*((h - h0)/d_s)**0.25)",
            "mm",
            "Bent length of a bar that acts as a dowel",
            paper("(23)"),
            f"{BEAM} and dowel > 0",
        ),
        reconstructed(
            "D_s",
            "6*Es*(As*d_s**2/16)*L_phi*cos(phi - alpha_sp)*sin(alpha_sp)/(b*l_dowel**3*sin(phi))",
            "MPa",
            "Dowel action",
            paper("(23, 31, 34)"),
            f"{BEAM} and dowel > 0",
        ),
        assumed("D_s", "0", "MPa", "Dowel action, left out"),
        reconstructed(
            "Delta",
            "A_phi - (G_b*L_phi*B_phi + D_s)*(1/Eb + H_eps)",
            "",
            "Divisor of the splitting stress",
            paper("(19, 23, 31, 34)"),
        ),
    ),
    (
        Guard(
            f"g <= 0 or t_band <= t_wedge or ({LOCAL} and t_band < cot(phi))",
            "The wedges under the plates meet, so nothing splits and the method does not apply. "
            "Check plain compression with RC_FATIGUE_CONCRETE.",
        ),
        Guard(
            f"Delta < {LEAST_DIVISOR}",
            f"The divisor of the band's strength is below {LEAST_DIVISOR}, where the strength has no meaning. "
            "Lower H_eps, G_ratio or phi; for a beam, method=ec2 and method=snip apply.",
        ),
    ),
)

TIES = Part(
    "Endurance of the stirrups or mesh",
    (
        STEEL_PROGRESS._replace(when=f"{BEAM} or {TIED}"),
        steel_floor("k_w", "k_cw", "Endurance at a cycle ratio of 0, over the tensile strength", TIED),
        steel_factor("f_t", "k_w", "rho", "Endurance factor at the cycle ratio of the load", TIED),
        *stirrup_limit("R_t_rep", "f_t", "Endurance limit at the cycle ratio of the load", TIED),
    ),
)
