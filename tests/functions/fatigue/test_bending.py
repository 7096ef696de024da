from rcxl.functions import RC_FATIGUE_DAMAGE, RC_FATIGUE_LIMIT, RC_FATIGUE_SHEAR

# By limit forces it carries 0.39·11.5·300·540² = 392 kN·m, or about 130 kN at this span.
BEAM = ("300x600", "6d28 bottom 60", "B20", "A500", 3000)
STIRRUPS = "2d12 every 100"


def test_a_load_beyond_the_static_strength_in_bending_is_reported():
    assert "fails in bending first: 160 kN gives M = 480" in RC_FATIGUE_SHEAR(*BEAM, 160, 112, 2e6, STIRRUPS, "why")
    assert "bending" in RC_FATIGUE_LIMIT(*BEAM, 0, 1, STIRRUPS, "why")
    assert "bending" in RC_FATIGUE_DAMAGE(*BEAM, [[100, 0, 1e6], [160, 150, 1]], STIRRUPS, "why")
    assert "bending" not in RC_FATIGUE_SHEAR(*BEAM, 120, 84, 2e6, STIRRUPS, "why")
