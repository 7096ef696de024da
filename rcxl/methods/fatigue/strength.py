"""The shear, in kN, that the compressed band and the stirrups beside it endure."""

from rcxl.methods.fatigue.band import BEAM, CRACKED, LOCAL, LONG, MEDIUM_UP_TO, SHORT, STRUT, TIED
from rcxl.methods.fatigue.branches import Part, adapted, assumed, paper, printed, reconstructed

# A long span is never credited with more than the longest medium one, so that a longer span is never stronger.
AT_BOUNDARY = f"at a shear span of {MEDIUM_UP_TO}·$h0$"
_WITH_STIRRUPS = f"{BEAM} and {TIED}"
_MESH = f"{LOCAL} and {TIED}"
_SPLITS, _HELD = "Stress that splits the band", "Stress that the bars across the band hold"
_ENDURED = "Load that the concrete endures"

SPLITTING = Part(
    "Splitting of the band",
    (
        assumed("k_rough", "min(1, sqrt(R_rough/Rbt))", "", "Factor for smooth cracks in strong concrete", when=LONG),
        assumed("R_split", "k_rough*R_bt_rep*g/Delta", "MPa", _SPLITS, adapted("(31)"), LONG),
        reconstructed("R_split", "R_bt_rep*g/Delta", "MPa", _SPLITS, paper("(19, 23, 34)")),
        assumed("m_mesh", "g*l_band*tan(phi)/s_w", "", "Layers of mesh in the split length", when=_MESH),
        reconstructed("R_ties", "R_t_rep*m_mesh*A_sw*cot(phi)/(b*l_band*Delta)", "MPa", _HELD, paper("(20)"), _MESH),
        assumed(
            "R_ties",
            "(1 - k_sw)*R_t_rep*(A_sw*c0/s_w)*cot(phi)*cos(alpha)/(b*l_band*sin(alpha)*Delta)",
            "MPa",
            _HELD,
            adapted("(22)"),
            f"{SHORT} and {TIED}",
        ),
        assumed(
            "R_ties", "(1 - k_sw)*R_t_rep*A_sw*cos(alpha_sp)*g/(b*s_w*Delta)", "MPa", _HELD, adapted("(30, 33)"), TIED
        ),
        assumed("V_split", "max(R_split, R_ties)*A_split/1000", "kN", "Load that splits the band", when=TIED),
        printed("V_split", "R_split*A_split/1000", "kN", "Load that splits the band", "equilibrium"),
        assumed("k_zone", "k_slender*x_n/h", "", "Factor for the depth of the compressed zone", when=LONG),
        assumed("k_deep", "min(1, sqrt(h_size/(h_size/2 + h0)))", "", "Size factor of a slender beam", when=LONG),
    ),
)

CRUSHING = Part(
    "Crushing and bearing",
    (
        assumed("w_n", "sqrt(x_n**2 + ((l_top + l_bot)/2)**2)", "mm", "Width of the strut at its node", when=BEAM),
        assumed("k_size", "min(1, (h_size/h0)**0.25)", "", "Size factor of a strut", when=BEAM),
        assumed(
            "V_crush",
            "k_strut*k_size*sqrt(Rb*Rbt)*b*w_n*sin(alpha)/1000",
            "kN",
            "Static shear that crushes the strut",
            when=STRUT,
        ),
        assumed(
            "V_crush",
            f"k_strut*k_size*sqrt(Rb*Rbt)*b*w_n*sin(atan(k_z/{MEDIUM_UP_TO}))/1000",
            "kN",
            f"Static shear that crushes the strut, {AT_BOUNDARY}",
            when=LONG,
        ),
        assumed(
            "V_tear", "R_bt_rep*b*h/1000", "kN", "Shear that splits it, taken as tension over the section", when=LONG
        ),
        assumed(
            "V_strut",
            "min(f_b*V_crush, V_tear)",
            "kN",
            f"Shear that a strut endures {AT_BOUNDARY}",
            when=LONG,
        ),
        assumed(
            "k_loc",
            "max(1, min(2.5, (min(L_block, l_band + 2*b)/l_band)**(1/3)))",
            "",
            "Gain from the concrete beside the plate",
            "as SNiP",
            LOCAL,
        ),
        assumed("V_bear", "k_bear*k_loc*R_b_rep*b*l_min/1000", "kN", "Crushing under the plate: the load", when=LOCAL),
        assumed(
            "V_bear", "k_bear*R_b_rep*b*l_min/1000", "kN", "Crushing under the plate: the shear, for the smaller one"
        ),
        assumed("V_web", "k_web*R_b_rep*b*h0/1000", "kN", "Shear that crushes the web", "as SP 63 (8.55)", LONG),
    ),
)

CONCRETE = Part(
    "Condition for the concrete",
    (
        assumed("V_band", "min(V_split, f_b*V_crush)", "kN", "Shear that the band endures", when=STRUT),
        assumed("V_band", "min(k_zone*k_deep*V_split, V_strut)", "kN", "Shear that the band endures", when=LONG),
        assumed("c_w", "min(c0, k_z*h0)", "mm", "Length over which stirrups carry shear", when=f"{STRUT} and {TIED}"),
        assumed("c_w", "k_crack*h0", "mm", "Length over which stirrups carry shear", when=_WITH_STIRRUPS),
        assumed("A_w", "k_sw*A_sw*c_w/s_w", "mm²", "Area of stirrups that carry shear directly", when=_WITH_STIRRUPS),
        assumed(
            "V_sw", "A_w*min(f_b*Rs_w, R_t_rep)/1000", "kN", "Shear that the stirrups carry", when=f"{SHORT} and {TIED}"
        ),
        assumed("V_sw", "A_w*min(1, f_b)*Rs_w/1000", "kN", "Shear that the stirrups carry", when=_WITH_STIRRUPS),
        assumed(
            "V_most",
            "V_strut + V_sw*k_z/k_crack",
            "kN",
            f"Shear that strut and stirrups endure {AT_BOUNDARY}",
            when=f"{LONG} and {TIED}",
        ),
        printed("V_b", "min(V_split, V_bear)", "kN", _ENDURED, "", LOCAL),
        printed("V_b", "min(V_band + V_sw, V_bear)", "kN", f"{_ENDURED}, with the stirrups", "", f"{STRUT} and {TIED}"),
        printed("V_b", "min(V_band, V_bear)", "kN", _ENDURED, "", STRUT),
        printed("V_b", "min(V_band + V_sw, V_most, V_web, V_bear)", "kN", f"{_ENDURED}, with the stirrups", "", TIED),
        printed("V_b", "min(V_band, V_web, V_bear)", "kN", _ENDURED, ""),
        printed("sigma_b", "1000*V_max/A_band", "MPa", "Nominal stress in the band, first cycle", "equilibrium"),
        assumed("H_b", "1", "", "Growth of that stress: its relief by creep is not credited", when=CRACKED),
        printed("H_b", "1", "", "Growth of that stress: none, as creep is free", paper("(6, 21)")),
        printed("R_band", "1000*V_b/A_band", "MPa", "Nominal stress in the band under the load that is endured", ""),
        printed("u_b", "sigma_b*H_b/R_band", "", "Utilisation of the concrete", paper("(6, 21, 29, 32)")),
    ),
)
