"""What the fatigue method assumes, each thing once, with the symbols of the lines that rest on it."""

from rcxl.document import Document

_OF_A_BEAM = (
    "One concentrated load acts at the shear span from a simple support. The tension bars run past the support, "
    "though the sketch does not show how far, and the stirrups are vertical. There is no axial force or prestress. "
    "Flanges and horizontal web bars are left out.",
    "The codes' checks cover the web alone, and take no credit for a load near the support.",
)
_BY_SYMBOLS = {
    "k_db k_b": "Concrete's endurance falls from $k_db$ at one cycle to $k_b$ at 10⁷. The source gives no values; "
    "ours lie below the 75 tests of Castillo and Hadi (1995).",
    "k_ds k_0 k_c k_cw k_r": "Steel's endurance at a cycle ratio of 0 is $k_0$ times its tensile strength, with "
    "factors for welds and size. The source gives no values; ours give about SNiP's limit for A400.",
    "R_s_rep R_t_rep R_w_rep": "No endurance limit of steel is taken above its yield stress.",
    "Y_b Y_s R_bt_rep": "A toughness and a crack, where given, replace the curve against cycles.",
    "tied": "Stirrups count only if they are at most $h0$ apart, and layers of mesh at most half the height.",
    "l_top l_bot k_plate l_sup L_block": "A plate that is not given is as long as the other, or else $k_plate$ times "
    "the height. Where no width is given, the block under a plate is square.",
    "l_band k_wide": "Of a plate's length, at most $k_wide$·$h$ forms the strut.",
    "phi_deg k_G G_b": "The source gives neither the angle of the wedges nor the shear modulus. Ours fit static tests.",
    "H_eps dowel D_s": "Creep and dowel action would raise the splitting stress. They are left out unless asked for.",
    "alpha k_z": "The band rises by $k_z$·$h0$ over the shear span.",
    "k_far": "The band is flattest at a span of $k_far$·$h0$.",
    "alpha_sp": "A medium span splits at the load of the shortest medium span, so that a longer one is never stronger.",
    "n_node mu_n x_n w_n": "The compressed zone under the load is that of a cracked section with a fixed modular "
    "ratio. The strut's node is as deep as that zone, and as long as the mean plate.",
    "k_long t_band k_slender k_zone R_rough k_rough R_split": "In a long span the band is $k_long$ times the height "
    "long. Its strength follows the depth of the compressed zone, and grows more slowly in strong concrete, whose "
    "cracks are smooth. Two constants are fitted to static tests of slender beams.",
    "h_size k_size k_deep": "A deeper beam fails at a lower stress. The source has no such size effect.",
    "k_strut V_crush V_band": "A strut may crush before it splits. Its strength is fitted to tests of deep beams.",
    "V_tear V_strut V_strut_1 V_most": "A long span carries no more than the strut and stirrups of the longest "
    "medium span.",
    "k_bear k_loc V_bear k_web V_web": "Bearing on a plate, and the shear stress in a long web, are also limited. "
    "Each plate is checked for the shear alone, though the load may be greater.",
    "k_sw k_crack c_w A_w V_sw R_ties V_split m_mesh": "A share $k_sw$ of the stirrups' force, fitted to static tests, "
    "carries shear directly, and tires with the concrete that anchors it. The rest, or a mesh, ties the band in "
    "place of the concrete's tension, if that is stronger.",
    "sigma_ref V_ref V_first V_last V_all_1 V_all_N sigma_w H_w u_w": "Concrete and stirrups share the shear as if the "
    "stirrups were at $sigma_ref$ when the concrete is at its strength. Their stress grows as the concrete tires. "
    "They cannot govern while the concrete alone endures the load.",
    "H_b mu_cr x_cr H_s": "Cyclic creep shortens the lever arm, and so raises the stress in the bars. The relief "
    "that it gives the concrete is not credited.",
    "k_dowel r_tau": "The bars carry a share $k_dowel$ of the shear as dowels, which lowers their endurance.",
    "sigma_an B_0 B_an c_r": "The anchorage is straight, with a bond strength of 2.5·$Rbt$ unless another is given. In "
    "a long span it takes the bars' stress at the foot of the crack.",
    "n_given gamma_b1_given gamma_s3_given gamma_s4": "SNiP's factors are for 2 million cycles, and for stirrups "
    "without welds unless a factor is given.",
    "cot_theta": "For EN 1992, the struts of the static design are at the angle given.",
    "D_i damage": "Blocks of load add up by Miner's rule, and those below the endurance limit add nothing. The source "
    "treats one constant cycle only.",
}


def add_assumptions(doc: Document, beam: bool) -> None:
    """Call it once the document has all its lines. The table then stands at its end."""
    for text in _OF_A_BEAM if beam else ():
        doc.assume(text)
    for symbols, text in _BY_SYMBOLS.items():
        assumed = [each for each in symbols.split() if each in doc and doc.quantities[each].standing == "assumed"]
        if assumed:
            doc.assume(text, *assumed)
