"""The method as a whole: the class of the span, the conditions for the steel, and the limit."""

from rcxl.methods.fatigue import band, endurance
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
            "Stirrups count: 1 if they cross the inclined crack",
            when="A_sw > 0",
        ),
        printed("tied", "0", "", "Stirrups count: there are none", ""),
    ),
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
        assumed("mu_1", "(Es/Eb)*As/(b*h0)", "", "Steel ratio times the modular ratio", when=BEAM),
        assumed("x", _depth("mu_1"), "mm", "Depth of the compressed zone", "elastic cracked section", BEAM),
        assumed("z", "h0 - x/3", "mm", "Lever arm", "elastic cracked section", BEAM),
    ),
    (REVERSED,),
)


def _raised_ratio(symbol: str, growth: str, when: str) -> Branch:
    title = "Cycle ratio, raised by the residual stress"
    return printed(symbol, f"(rho + {growth} - 1)/{growth}", "", title, paper("(13, 14, 18)"), when)


_STIRRUP = Part(
    "Stirrups",
    (
        assumed(
            "V_first",
            "k_db*min(Rbt*g*A_band/(1000*Delta), V_crush)",
            "kN",
            "What the concrete alone carries at the first cycle",
            when=f"{MEDIUM} and {TIED}",
        ),
        assumed(
            "V_first",
            "k_db*k_size*Rbt*g*A_band/(1000*Delta)",
            "kN",
            "What the concrete alone carries at the first cycle",
            when=_STIRRUPS,
        ),
        assumed(
            "V_last",
            "min(R_split*A_band/1000, f_b*V_crush)",
            "kN",
            "The same after N cycles",
            when=f"{MEDIUM} and {TIED}",
        ),
        assumed("V_last", "k_size*R_split*A_band/1000", "kN", "The same after N cycles", when=_STIRRUPS),
        assumed(
            "V_ref",
            "sigma_ref*A_w/1000",
            "kN",
            "What the stirrups carry when the concrete carries that",
            when=_STIRRUPS,
        ),
        assumed(
            "sigma_w", "sigma_ref*V_max/(V_ref + V_first)", "MPa", "Stress in them at the first cycle", when=_STIRRUPS
        ),
        assumed(
            "H_w", "(V_ref + V_first)/(V_ref + V_last)", "", "Its growth, as the concrete's share falls", when=_STIRRUPS
        ),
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
    "Longitudinal bar",
    (
        assumed("k_out", "(h_out - x)/(h0 - x)", "", "Stress in the lowest row over the mean", when=BEAM),
        printed(
            "sigma_s", "1000*k_out*V_max*c0/(z*As)", "MPa", "Stress under the load, first cycle", "equilibrium", BEAM
        ),
        assumed("mu_cr", "mu_1*(1 + phi_cr*n_b)", "", "The steel ratio again, after cyclic creep", when=CRACKED),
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
    "Anchorage",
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


def _governing(terms: str, when: str) -> Branch:
    return printed("u_model", terms, "", "Governing utilisation", paper("(6, 21, 29, 32)"), when)


_LIMIT = Part(
    "Result",
    (
        _governing("u_b", LOCAL),
        _governing("max(u_b, u_w, u_s, u_an)", f"{_STIRRUPS} and {_ANCHORED}"),
        _governing("max(u_b, u_w, u_s)", _STIRRUPS),
        _governing("max(u_b, u_s, u_an)", _ANCHORED),
        _governing("max(u_b, u_s)", BEAM),
        printed("V_model", "V_max/u_model", "kN", "Limit of the load at this ratio", ""),
    ),
)

CONDITIONS = (
    Condition("concrete", "sigma_b", "H_b", "rho", "R_band", "u_b"),
    Condition("stirrups", "sigma_w", "H_w", "rho_w", "R_w_rep", "u_w"),
    Condition("bar", "sigma_s", "H_s", "rho_s", "R_s_rep", "u_s"),
    Condition("anchorage", "sigma_an", "H_s", "rho_s", "R_an_rep", "u_an"),
)
_CONCRETE = (endurance.CONCRETE, band.PLATES, band.GEOMETRY, band.TIES, band.STRENGTH)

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
            "tied", "1 if s_w <= h/2 else 0", "", "The mesh counts: 1 if it crosses the split length", when="A_sw > 0"
        ),
        printed("tied", "0", "", "The mesh counts: there is none", ""),
    ),
    (Guard("rho < 0", "The load pulls on the plate. The method is for compression alone: give a least load of 0."),),
)
BLOCK = MODEL._replace(parts=(_BLOCK, *_CONCRETE, _LIMIT), conditions=CONDITIONS[:1])
