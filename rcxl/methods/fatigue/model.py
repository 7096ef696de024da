"""The method as a whole: the class of the span, the conditions for the steel, and the limit."""

from rcxl.methods.fatigue import band, endurance, strength
from rcxl.methods.fatigue.band import BEAM, CRACKED, LOCAL, LONG, MEDIUM, TIED
from rcxl.methods.fatigue.branches import Branch, Condition, Guard, Method, Part, assumed, paper, printed

_ANCHORED = f"{BEAM} and L_an > 0 and d_s > 0"
_STIRRUPS = f"{CRACKED} and {TIED}"

RATIO = printed("rho", "V_min/V_max", "", "Cycle ratio of the load", paper("(14)"))
SPAN = Part(
    "Load and shear span",
    (
        RATIO,
        printed("r_span", "c0/h0", "", "Relative shear span", paper("")),
        printed(
            "span_class",
            f"0 if c0 == 0 else 1 if r_span <= {band.SHORT_UP_TO} else 2 if r_span <= {band.MEDIUM_UP_TO} else 3",
            "",
            "Class: 0 local, 1 short, 2 medium, 3 long",
            paper(""),
        ),
        assumed(
            "tied",
            "1 if s_w <= h0 and span_class > 0 else 0",
            "",
            "Stirrups counted (1 yes, 0 no): they must cross every crack",
            when="A_sw > 0",
        ),
        printed("tied", "0", "", "Stirrups counted (1 yes, 0 no): there are none", ""),
    ),
)
CODE_SPAN = SPAN._replace(
    guards=(Guard(LOCAL, "The code checks are for a shear span above 0. For local compression use method=model."),)
)
REVERSED = Guard(
    "rho < 0",
    "The shear reverses, and the method is for shear of one sign. Use method=ec2 or method=snip, which cover reversal.",
)


def _depth(mu: str) -> str:
    return f"h0*(sqrt({mu}**2 + 2*{mu}) - {mu})"


_SECTION = Part(
    "Cracked section",
    (
        printed("mu_1", "(Es/Eb)*As/(b*h0)", "", "Steel ratio times the modular ratio", "", BEAM),
        printed("x", _depth("mu_1"), "mm", "Elastic depth of the compressed zone", "elastic cracked section", BEAM),
        printed("z", "h0 - x/3", "mm", "Lever arm", "elastic cracked section", BEAM),
    ),
    (REVERSED,),
)


def _raised_ratio(symbol: str, growth: str, when: str) -> Branch:
    title = "Cycle ratio, raised by the residual stress"
    return printed(symbol, f"(rho + {growth} - 1)/{growth}", "", title, paper("(13, 14, 18)"), when)


_MEDIUM_TIED, _LONG_TIED = f"{MEDIUM} and {TIED}", f"{LONG} and {TIED}"
_FIRST, _LAST = (f"Shear that the concrete alone carries, {each} cycle" for each in ("first", "last"))
_TOTAL_FIRST, _TOTAL_LAST = (f"Total shear at the reference stress, {each} cycle" for each in ("first", "last"))

_STIRRUP = Part(
    "Condition for the stirrups",
    (
        assumed(
            "V_strut_1",
            "k_db*min(V_crush, Rbt*b*h/1000)",
            "kN",
            f"Shear that a strut carries {strength.AT_BOUNDARY}, first cycle",
            when=_LONG_TIED,
        ),
        assumed("V_first", "k_db*min(Rbt*g*A_split/(1000*Delta), V_crush)", "kN", _FIRST, when=_MEDIUM_TIED),
        assumed(
            "V_first",
            "min(k_db*k_zone*k_deep*k_rough*Rbt*g*A_split/(1000*Delta), V_strut_1)",
            "kN",
            _FIRST,
            when=_LONG_TIED,
        ),
        assumed("V_last", "min(R_split*A_split/1000, f_b*V_crush)", "kN", _LAST, when=_MEDIUM_TIED),
        assumed("V_last", "min(k_zone*k_deep*R_split*A_split/1000, V_strut)", "kN", _LAST, when=_LONG_TIED),
        assumed("V_ref", "sigma_ref*A_w/1000", "kN", "Shear in the stirrups at their reference stress", when=_STIRRUPS),
        assumed("V_all_1", "V_ref + V_first", "kN", _TOTAL_FIRST, when=_MEDIUM_TIED),
        assumed("V_all_1", "min(V_ref + V_first, V_ref*k_z/k_crack + V_strut_1)", "kN", _TOTAL_FIRST, when=_LONG_TIED),
        assumed("V_all_N", "V_ref + V_last", "kN", _TOTAL_LAST, when=_MEDIUM_TIED),
        assumed("V_all_N", "min(V_ref + V_last, V_ref*k_z/k_crack + V_strut)", "kN", _TOTAL_LAST, when=_LONG_TIED),
        assumed("sigma_w", "sigma_ref*V_max/V_all_1", "MPa", "Stress in the stirrups, first cycle", when=_STIRRUPS),
        assumed("H_w", "V_all_1/V_all_N", "", "Growth of that stress, as the concrete tires", when=_STIRRUPS),
        _raised_ratio("rho_w", "H_w", _STIRRUPS),
        endurance.steel_factor("f_w", "k_w", "rho_w", "Endurance factor of the stirrups", _STIRRUPS),
        *endurance.stirrup_limit("R_w_rep", "f_w", "Endurance limit of the stirrups", _STIRRUPS),
        assumed(
            "u_w",
            "min(sigma_w*H_w/R_w_rep, V_max/V_last)",
            "",
            "Utilisation of the stirrups; they are not needed while the concrete alone endures",
            paper("(29, 32)"),
            _STIRRUPS,
        ),
    ),
)

_BAR = Part(
    "Condition for the longitudinal bars",
    (
        printed("k_out", "(h_out - x)/(h0 - x)", "", "Stress in the lowest row over the mean", "plane sections", BEAM),
        printed(
            "sigma_s", "1000*k_out*V_max*c0/(z*As)", "MPa", "Stress under the load, first cycle", "equilibrium", BEAM
        ),
        assumed(
            "mu_cr",
            "mu_1*(1 + phi_cr*n_b)",
            "",
            "Steel ratio times the modular ratio, after cyclic creep",
            when=CRACKED,
        ),
        assumed("x_cr", _depth("mu_cr"), "mm", "Depth of the compressed zone after creep", when=CRACKED),
        assumed("H_s", "z/(h0 - x_cr/3)", "", "Growth of the stress, as the lever arm shortens", when=CRACKED),
        printed("H_s", "1", "", "Growth of the stress: creep is free", paper("(21)"), BEAM),
        _raised_ratio("rho_s", "H_s", BEAM),
        assumed("r_tau", "k_dowel*min(1, k_z*h0/c0)", "", "Shear stress in the bar over its tension", when=BEAM),
        *endurance.bar_limit("rho_s", BEAM),
        printed("u_s", "sigma_s*H_s/R_s_rep", "", "Utilisation of the bar", paper("(21, 29, 32)"), BEAM),
    ),
)

_ANCHORAGE = Part(
    "Condition for the anchorage",
    (
        assumed(
            "sigma_an",
            "sigma_s*min(1, k_crack*h0/c0)",
            "MPa",
            "Stress at the anchorage: at the foot of the crack, first cycle",
            when=f"{LONG} and {_ANCHORED}",
        ),
        printed(
            "sigma_an",
            "sigma_s",
            "MPa",
            "Stress at the anchorage: that of the tie, first cycle",
            "equilibrium",
            _ANCHORED,
        ),
        *endurance.anchorage_limit("rho_s", _ANCHORED),
        printed("u_an", "sigma_an*H_s/R_an_rep", "", "Utilisation of the anchorage", paper("(21, 29, 32)"), _ANCHORED),
    ),
)


def limit_step(utilisation: str, symbol: str) -> Branch:
    return printed(symbol, f"V_max/{utilisation}", "kN", "Limit of $V_max$ at this cycle ratio", "")


def _governing(terms: str, when: str) -> Branch:
    return printed("u_model", terms, "", "Utilisation by the model", paper("(6, 21, 29, 32)"), when)


_LIMIT = Part(
    "Result",
    (
        _governing("u_b", LOCAL),
        _governing("max(u_b, u_w, u_s, u_an)", f"{_STIRRUPS} and {_ANCHORED}"),
        _governing("max(u_b, u_w, u_s)", _STIRRUPS),
        _governing("max(u_b, u_s, u_an)", _ANCHORED),
        _governing("max(u_b, u_s)", BEAM),
        limit_step("u_model", "V_model"),
    ),
)

CONDITIONS = (
    Condition("concrete", "sigma_b", "H_b", "rho", "R_band", "u_b"),
    Condition("stirrups", "sigma_w", "H_w", "rho_w", "R_w_rep", "u_w"),
    Condition("bar", "sigma_s", "H_s", "rho_s", "R_s_rep", "u_s"),
    Condition("anchorage", "sigma_an", "H_s", "rho_s", "R_an_rep", "u_an"),
)
_CONCRETE = (
    endurance.CONCRETE,
    band.PLATES,
    band.GEOMETRY,
    band.TIES,
    strength.SPLITTING,
    strength.CRUSHING,
    strength.CONCRETE,
)

MODEL = Method(
    "the model",
    (SPAN, _SECTION, *_CONCRETE, _STIRRUP, _BAR, _ANCHORAGE, _LIMIT),
    CONDITIONS,
    "u_model",
    "V_model",
    endurance.CONCRETE_BASE,
)

_BLOCK = Part(
    "Load",
    (
        RATIO,
        printed("span_class", "0", "", "Class: local compression", paper("")),
        assumed(
            "tied", "1 if s_w <= h/2 else 0", "", "Mesh counted (1 yes, 0 no): it must cross the split", when="A_sw > 0"
        ),
        printed("tied", "0", "", "Mesh counted (1 yes, 0 no): there is none", ""),
    ),
    (Guard("rho < 0", "The load pulls on the plate. The method is for compression alone: give a least load of 0."),),
)
BLOCK = MODEL._replace(parts=(_BLOCK, *_CONCRETE, _LIMIT), conditions=CONDITIONS[:1])
