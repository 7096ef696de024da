"""The compressed band: under a plate, between two plates, or over the critical crack. Forces are in kN."""

from rcxl.methods.fatigue.branches import Branch, Guard, Part, adapted, assumed, paper, printed, reconstructed
from rcxl.methods.fatigue.endurance import STEEL_PROGRESS, steel_factor, steel_floor, stirrup_limit

CLASSES = ("local", "short", "medium", "long")
SHORT_UP_TO, MEDIUM_UP_TO = 1.2, 2
NARROW_BELOW, TALL_ABOVE = 0.2, 1.5
LEAST_DIVISOR = 0.1

LOCAL, SHORT, MEDIUM, LONG = (f"span_class == {number}" for number in range(4))
BEAM, STRUT, CRACKED = "span_class > 0", "0 < span_class < 3", "span_class > 1"
TIED = "tied == 1"
_PLATED = "span_class < 3 or l_load + l_sup > 0"


def _share(ratio: str) -> str:
    return f"(pi - 2*atan({ratio}))*{ratio}/pi"


def _plate(symbol: str, own: str, other: str, title: str) -> tuple[Branch, ...]:
    return (
        printed(symbol, own, "mm", title, "", f"{own} > 0"),
        assumed(symbol, other, "mm", f"{title}, as the other", when=f"{other} > 0"),
        assumed(symbol, "k_plate*h", "mm", title, when="span_class < 3"),
    )


PLATES = Part(
    "Plates",
    (
        *_plate("l_top", "l_load", "l_sup", "Load plate"),
        *_plate("l_bot", "l_sup", "l_load", "Support plate"),
        assumed("l_min", "min(l_top, l_bot)", "mm", "The smaller plate", when=_PLATED),
        assumed("l_band", "min(l_min, k_wide*h)", "mm", "Length of plate that forms the band", when=STRUT),
        printed("l_band", "l_min", "mm", "Length of plate that forms the band", paper("(19)"), LOCAL),
        printed("r_plate", "l_band/h", "", "Plate ratio", paper("(4, 8)"), "span_class < 3"),
        printed("narrow", "1", "", "The form for narrow plates applies: always, in a long span", paper("(31)"), LONG),
        printed(
            "narrow",
            f"1 if r_plate < {NARROW_BELOW} or h > {TALL_ABOVE}*L_block else 0",
            "",
            "The form for narrow plates applies: also to a tall block",
            paper("(4)"),
            LOCAL,
        ),
        printed(
            "narrow",
            f"1 if r_plate < {NARROW_BELOW} else 0",
            "",
            "The form for narrow plates applies",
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
        printed("A_band", "b*l_band", "mm²", "Area of the band", "equilibrium", LOCAL),
        assumed("A_band", "b*l_band*sin(alpha)**2", "mm²", "Area of the band, times sin α", when=STRUT),
        assumed("A_band", "b*x*tan(alpha)", "mm²", "Area of the band, times sin α", when=LONG),
        printed("t_band", "h/l_band", "", "Length of the band over its width", paper("(4)"), LOCAL),
        reconstructed(
            "t_band", "h/(l_band*sin(alpha)**2)", "", "Length of the band over its width", paper("(23, 34)"), STRUT
        ),
        assumed(
            "t_band",
            "k_long*h/x",
            "",
            "Length of the band over its width; the source is illegible",
            paper("(31)"),
            LONG,
        ),
        printed("t_wedge", "sin(phi)*cos(phi)", "", "The same for the two wedges", paper("(4)")),
        reconstructed("g", "t_band*cot(phi) - cos(phi)**2", "", "Factor of the split length", paper("(19)"), LOCAL),
        reconstructed(
            "g",
            "t_band*cot(phi) - cot(phi)*cot(alpha) - cos(phi)**2",
            "",
            "Factor of the split length",
            paper("(23, 34)"),
            STRUT,
        ),
        reconstructed("g", "(t_band - 0.5*t_wedge)*cot(phi)", "", "Factor of the split length", paper("(31)"), LONG),
        reconstructed(
            "L_phi", f"{_share('t_band')} - {_share('t_wedge')}", "", "Slip along the wedge faces", paper("(4)")
        ),
        printed("A_phi", "1", "", "Coefficient A", paper("(4, 8)"), "narrow == 1"),
        printed("A_phi", "cos(phi)**2", "", "Coefficient A", paper("(4, 8)")),
        printed("B_phi", "1/sin(phi)**2", "", "Coefficient B", paper("(4, 8)"), "narrow == 1"),
        printed("B_phi", "cot(phi)**2", "", "Coefficient B", paper("(4, 8)")),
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
            "6*Es*(As*d_s**2/16)*L_phi*cos(phi - alpha)*sin(alpha)/(b*l_dowel**3*sin(phi))",
            "MPa",
            "Dowel action",
            paper("(23, 31, 34)"),
            f"{BEAM} and dowel > 0",
        ),
        assumed("D_s", "0", "MPa", "Dowel action, left out"),
        reconstructed(
            "Delta", "A_phi - (G_b*L_phi*B_phi + D_s)*(1/Eb + H_eps)", "", "Divisor", paper("(19, 23, 31, 34)")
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
    "Endurance of the bars that cross the band",
    (
        STEEL_PROGRESS._replace(when=f"{BEAM} or {TIED}"),
        steel_floor("k_w", "k_cw", "Their endurance at a ratio of 0, over their tensile strength", TIED),
        steel_factor("f_t", "k_w", "rho", "Their endurance factor at the ratio of the load", TIED),
        *stirrup_limit("R_t_rep", "f_t", "Their endurance limit", TIED),
    ),
)

_WITH_STIRRUPS = f"{BEAM} and {TIED}"
STRENGTH = Part(
    "Concrete",
    (
        reconstructed("R_split", "R_bt_rep*g/Delta", "MPa", "Stress that splits the band", paper("(19, 23, 31, 34)")),
        assumed(
            "m_mesh", "g*l_band*tan(phi)/s_w", "", "Layers of mesh in the split length", when=f"{LOCAL} and {TIED}"
        ),
        reconstructed(
            "R_ties",
            "R_t_rep*m_mesh*A_sw*cot(phi)/(b*l_band*Delta)",
            "MPa",
            "Stress that the crossing bars hold: the mesh",
            paper("(20)"),
            f"{LOCAL} and {TIED}",
        ),
        assumed(
            "R_ties",
            "(1 - k_sw)*R_t_rep*(A_sw*c0/s_w)*cot(phi)*cos(alpha)/(b*l_band*sin(alpha)*Delta)",
            "MPa",
            "Stress that the crossing bars hold: the stirrups, with the force that they have to spare",
            adapted("(22)"),
            f"{SHORT} and {TIED}",
        ),
        assumed(
            "R_ties",
            "(1 - k_sw)*R_t_rep*A_sw*cos(alpha)*g/(b*s_w*Delta)",
            "MPa",
            "Stress that the crossing bars hold: the stirrups, with the force that they have to spare",
            adapted("(30, 33)"),
            TIED,
        ),
        assumed(
            "V_split",
            "max(R_split, R_ties)*A_band/1000",
            "kN",
            "Force that splits the band: the stronger form",
            when=TIED,
        ),
        printed("V_split", "R_split*A_band/1000", "kN", "Force that splits the band", "equilibrium"),
        assumed("mu_n", "n_node*As/(b*h0)", "", "Steel ratio times a fixed modular ratio", when=STRUT),
        assumed("x_n", "h0*(sqrt(mu_n**2 + 2*mu_n) - mu_n)", "mm", "Depth of the node", when=STRUT),
        assumed("w_n", "sqrt(x_n**2 + ((l_top + l_bot)/2)**2)", "mm", "Width of the strut at the node", when=STRUT),
        assumed("k_size", "min(1, (h_size/h0)**0.25)", "", "Size effect", when=BEAM),
        assumed(
            "V_crush",
            "k_strut*k_size*sqrt(Rb*Rbt)*b*w_n*sin(alpha)/1000",
            "kN",
            "Shear that crushes the strut under static load",
            when=STRUT,
        ),
        assumed(
            "V_band", "min(V_split, f_b*V_crush)", "kN", "Shear that the band endures: it splits or crushes", when=STRUT
        ),
        assumed("V_band", "k_size*V_split", "kN", "Shear that the band endures", when=LONG),
        assumed("c_w", "min(c0, k_z*h0)", "mm", "Length over which stirrups carry shear", when=f"{STRUT} and {TIED}"),
        assumed("c_w", "k_crack*h0", "mm", "Length over which stirrups carry shear: the crack's", when=_WITH_STIRRUPS),
        assumed("A_w", "k_sw*A_sw*c_w/s_w", "mm²", "Stirrups that carry shear directly", when=_WITH_STIRRUPS),
        assumed(
            "V_sw",
            "A_w*min(f_b*Rs_w, R_t_rep)/1000",
            "kN",
            "Shear carried by stirrups, within the endurance of both materials",
            when=f"{SHORT} and {TIED}",
        ),
        assumed(
            "V_sw",
            "A_w*min(1, f_b)*Rs_w/1000",
            "kN",
            "Shear carried by stirrups, which tires with the concrete that anchors them",
            when=_WITH_STIRRUPS,
        ),
        printed("V_sw", "0", "kN", "Shear carried by stirrups", "equilibrium", BEAM),
        assumed(
            "k_loc",
            "max(1, min(2.5, (min(L_block, l_band + 2*b)/l_band)**(1/3)))",
            "",
            "Gain from the concrete beside the plate",
            "as SNiP 2.03.01-84",
            LOCAL,
        ),
        assumed("V_bear", "k_bear*k_loc*R_b_rep*b*l_min/1000", "kN", "Bearing on the plate", when=LOCAL),
        assumed("V_bear", "k_bear*R_b_rep*b*l_min/1000", "kN", "Bearing on the plate", when=_PLATED),
        assumed("V_web", "k_web*R_b_rep*b*h0/1000", "kN", "Crushing of the web", "as SP 63", LONG),
        assumed("V_b", "min(V_split, V_bear)", "kN", "Load that the concrete endures", when=LOCAL),
        assumed("V_b", "min(V_band + V_sw, V_bear)", "kN", "Load that the concrete endures", when=STRUT),
        assumed("V_b", "min(V_band + V_sw, V_web, V_bear)", "kN", "Load that the concrete endures", when=_PLATED),
        assumed("V_b", "min(V_band + V_sw, V_web)", "kN", "Load that the concrete endures"),
        printed("sigma_b", "1000*V_max/A_band", "MPa", "Stress in the band at the first cycle", "equilibrium"),
        assumed("H_b", "1", "", "Its growth: creep relieves the concrete, which is not credited", when=CRACKED),
        printed("H_b", "1", "", "Its growth: creep is free", paper("(6, 21)")),
        assumed("R_band", "1000*V_b/A_band", "MPa", "Endurance limit of the band"),
        printed("u_b", "sigma_b*H_b/R_band", "", "Utilisation of the concrete", paper("(6, 21, 29, 32)")),
    ),
)
