Attribute VB_Name = "rcxl_functions"
' Generated from the declarations in rcxl/functions. Do not edit.
Option Explicit

Public Function RC_MULT(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MULT = RcxlCall("RC_MULT", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_MULT_STEPS(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MULT_STEPS = RcxlCall("RC_MULT_STEPS", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_MULT_BLOCK(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MULT_BLOCK = RcxlCall("RC_MULT_BLOCK", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_AS_REQ(section, bars, concrete, steel, M, Optional N, Optional show, Optional options)
    RC_AS_REQ = RcxlCall("RC_AS_REQ", Array(section, bars, concrete, steel, M, N, show, options), 6)
End Function

Public Function RC_STATE(section, bars, concrete, steel, M, Optional N, Optional show, Optional options)
    RC_STATE = RcxlCall("RC_STATE", Array(section, bars, concrete, steel, M, N, show, options), 6)
End Function

Public Function RC_MCURVE(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MCURVE = RcxlCall("RC_MCURVE", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_DEFLECTION(section, bars, concrete, steel, span, load, Optional show, Optional options)
    RC_DEFLECTION = RcxlCall("RC_DEFLECTION", Array(section, bars, concrete, steel, span, load, show, options), 6)
End Function

Public Function RC_SHEAR(section, bars, concrete, steel, V, Optional stirrups, Optional N, Optional show, Optional options)
    RC_SHEAR = RcxlCall("RC_SHEAR", Array(section, bars, concrete, steel, V, stirrups, N, show, options), 7)
End Function

Public Function RC_TORSION(section, bars, concrete, steel, T, stirrups, Optional V, Optional M, Optional show, Optional options)
    RC_TORSION = RcxlCall("RC_TORSION", Array(section, bars, concrete, steel, T, stirrups, V, M, show, options), 8)
End Function

Public Function RC_CRACK(section, bars, concrete, steel, M, Optional M_long, Optional N, Optional show, Optional options)
    RC_CRACK = RcxlCall("RC_CRACK", Array(section, bars, concrete, steel, M, M_long, N, show, options), 7)
End Function

Public Function RC_CHECK_BEAM(section, bars, concrete, steel, M, V, Optional stirrups, Optional M_service, Optional M_long, Optional span, Optional show, Optional options)
    RC_CHECK_BEAM = RcxlCall("RC_CHECK_BEAM", Array(section, bars, concrete, steel, M, V, stirrups, M_service, M_long, span, show, options), 10)
End Function

Public Function RC_CHECK_COLUMN(section, bars, concrete, steel, length, loads, Optional stirrups, Optional show, Optional options)
    RC_CHECK_COLUMN = RcxlCall("RC_CHECK_COLUMN", Array(section, bars, concrete, steel, length, loads, stirrups, show, options), 7)
End Function

Public Function RC_ANCHORAGE(diameter, concrete, steel, Optional show, Optional options)
    RC_ANCHORAGE = RcxlCall("RC_ANCHORAGE", Array(diameter, concrete, steel, show, options), 3)
End Function

Public Function RC_PICK_BARS(section, concrete, steel, M, cover, Optional N, Optional show, Optional options)
    RC_PICK_BARS = RcxlCall("RC_PICK_BARS", Array(section, concrete, steel, M, cover, N, show, options), 6)
End Function

Public Function RC_CHECK(table, Optional show, Optional options, Optional forces)
    RC_CHECK = RcxlCall("RC_CHECK", Array(table, show, options, forces), 1)
End Function

Public Function RC_OMEGA(concrete, eta, Optional show)
    RC_OMEGA = RcxlCall("RC_OMEGA", Array(concrete, eta, show), 2)
End Function

Public Function RC_BETA(concrete, eta, Optional show)
    RC_BETA = RcxlCall("RC_BETA", Array(concrete, eta, show), 2)
End Function

Public Function RC_FORCES(section, bars, concrete, steel, eps_top, eps_bottom, Optional show, Optional options)
    RC_FORCES = RcxlCall("RC_FORCES", Array(section, bars, concrete, steel, eps_top, eps_bottom, show, options), 6)
End Function

Public Function RC_NULT(section, bars, concrete, steel, e0, Optional length, Optional show, Optional options)
    RC_NULT = RcxlCall("RC_NULT", Array(section, bars, concrete, steel, e0, length, show, options), 6)
End Function

Public Function RC_UTILISATION(section, bars, concrete, steel, N, M, Optional show, Optional options)
    RC_UTILISATION = RcxlCall("RC_UTILISATION", Array(section, bars, concrete, steel, N, M, show, options), 6)
End Function

Public Function RC_BEAM_COLUMN(section, bars, concrete, steel, N, length, Optional load, Optional e0, Optional show, Optional options)
    RC_BEAM_COLUMN = RcxlCall("RC_BEAM_COLUMN", Array(section, bars, concrete, steel, N, length, load, e0, show, options), 8)
End Function

Public Function RC_NM(section, bars, concrete, steel, Optional show, Optional options)
    RC_NM = RcxlCall("RC_NM", Array(section, bars, concrete, steel, show, options), 4)
End Function

Public Function RC_BIAXIAL(section, bars, concrete, steel, N, Mx, My, Optional show, Optional options)
    RC_BIAXIAL = RcxlCall("RC_BIAXIAL", Array(section, bars, concrete, steel, N, Mx, My, show, options), 7)
End Function

Public Function RC_MXMY(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MXMY = RcxlCall("RC_MXMY", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_MCRC(section, bars, concrete, steel, Optional N, Optional show, Optional options)
    RC_MCRC = RcxlCall("RC_MCRC", Array(section, bars, concrete, steel, N, show, options), 5)
End Function

Public Function RC_SLAB(section, bars, concrete, steel, span, load, Optional show, Optional options)
    RC_SLAB = RcxlCall("RC_SLAB", Array(section, bars, concrete, steel, span, load, show, options), 6)
End Function

Public Function RC_FATIGUE_SHEAR(section, bars, concrete, steel, shear_span, V_max, V_min, cycles, Optional stirrups, Optional show, Optional options)
    RC_FATIGUE_SHEAR = RcxlCall("RC_FATIGUE_SHEAR", Array(section, bars, concrete, steel, shear_span, V_max, V_min, cycles, stirrups, show, options), 9)
End Function

Public Function RC_FATIGUE_LIMIT(section, bars, concrete, steel, shear_span, ratio, cycles, Optional stirrups, Optional show, Optional options)
    RC_FATIGUE_LIMIT = RcxlCall("RC_FATIGUE_LIMIT", Array(section, bars, concrete, steel, shear_span, ratio, cycles, stirrups, show, options), 8)
End Function

Public Function RC_FATIGUE_LIFE(section, bars, concrete, steel, shear_span, V_max, V_min, Optional stirrups, Optional show, Optional options)
    RC_FATIGUE_LIFE = RcxlCall("RC_FATIGUE_LIFE", Array(section, bars, concrete, steel, shear_span, V_max, V_min, stirrups, show, options), 8)
End Function

Public Function RC_FATIGUE_DAMAGE(section, bars, concrete, steel, shear_span, blocks, Optional stirrups, Optional show, Optional options)
    RC_FATIGUE_DAMAGE = RcxlCall("RC_FATIGUE_DAMAGE", Array(section, bars, concrete, steel, shear_span, blocks, stirrups, show, options), 7)
End Function

Public Function RC_FATIGUE_LOCAL(height, width, thickness, plate, concrete, P_max, P_min, cycles, Optional mesh, Optional show, Optional options)
    RC_FATIGUE_LOCAL = RcxlCall("RC_FATIGUE_LOCAL", Array(height, width, thickness, plate, concrete, P_max, P_min, cycles, mesh, show, options), 9)
End Function

Public Function RC_FATIGUE_CONCRETE(concrete, ratio, cycles, Optional show, Optional options)
    RC_FATIGUE_CONCRETE = RcxlCall("RC_FATIGUE_CONCRETE", Array(concrete, ratio, cycles, show, options), 3)
End Function

Public Function RC_FATIGUE_STEEL(steel, ratio, cycles, Optional show, Optional options)
    RC_FATIGUE_STEEL = RcxlCall("RC_FATIGUE_STEEL", Array(steel, ratio, cycles, show, options), 3)
End Function

Public Function RC_FATIGUE_ANCHORAGE(concrete, diameter, length, ratio, cycles, Optional show, Optional options)
    RC_FATIGUE_ANCHORAGE = RcxlCall("RC_FATIGUE_ANCHORAGE", Array(concrete, diameter, length, ratio, cycles, show, options), 5)
End Function

Public Function RC_CRACK_WIDTH(section, bars, concrete, steel, stress, Optional show, Optional options)
    RC_CRACK_WIDTH = RcxlCall("RC_CRACK_WIDTH", Array(section, bars, concrete, steel, stress, show, options), 5)
End Function

Public Function RC_CRACK_STRESS(section, bars, concrete, steel, width, Optional show, Optional options)
    RC_CRACK_STRESS = RcxlCall("RC_CRACK_STRESS", Array(section, bars, concrete, steel, width, show, options), 5)
End Function

Public Function RC_RELIABILITY_K(section, bars, concrete, steel, Optional show, Optional options)
    RC_RELIABILITY_K = RcxlCall("RC_RELIABILITY_K", Array(section, bars, concrete, steel, show, options), 4)
End Function

Public Function RC_CRACK_DEPTH(depths, strains, Optional M, Optional stress, Optional area, Optional h0, Optional show)
    RC_CRACK_DEPTH = RcxlCall("RC_CRACK_DEPTH", Array(depths, strains, M, stress, area, h0, show), 6)
End Function

Public Function RC_RELIABILITY(widths, depths, strengths, K, Optional alpha, Optional show)
    RC_RELIABILITY = RcxlCall("RC_RELIABILITY", Array(widths, depths, strengths, K, alpha, show), 5)
End Function

Public Function RC_RELIABILITY_STEEL(widths, steel_strengths, K_s, Optional alpha, Optional show)
    RC_RELIABILITY_STEEL = RcxlCall("RC_RELIABILITY_STEEL", Array(widths, steel_strengths, K_s, alpha, show), 4)
End Function

Public Function RC_RELIABILITY_BOTH(widths, depths, strengths, K, steel_strengths, K_s, Optional alpha, Optional show)
    RC_RELIABILITY_BOTH = RcxlCall("RC_RELIABILITY_BOTH", Array(widths, depths, strengths, K, steel_strengths, K_s, alpha, show), 7)
End Function

Public Function RC_CRACK_LIMIT(widths, depths, strengths, K, N_required, Optional steel_strengths, Optional K_s, Optional alpha, Optional show)
    RC_CRACK_LIMIT = RcxlCall("RC_CRACK_LIMIT", Array(widths, depths, strengths, K, N_required, steel_strengths, K_s, alpha, show), 8)
End Function

Public Function RC_RECT(b, h, Optional show)
    RC_RECT = RcxlCall("RC_RECT", Array(b, h, show), 2)
End Function

Public Function RC_TEE(b, h, bf, hf, Optional bf2, Optional hf2, Optional show)
    RC_TEE = RcxlCall("RC_TEE", Array(b, h, bf, hf, bf2, hf2, show), 6)
End Function

Public Function RC_BARS(count, diameter, face, distance, Optional more, Optional show)
    RC_BARS = RcxlCall("RC_BARS", Array(count, diameter, face, distance, more, show), 5)
End Function

Public Function RC_CONCRETE(Rb, Optional Eb, Optional Rbt, Optional eps_bu, Optional more, Optional show)
    RC_CONCRETE = RcxlCall("RC_CONCRETE", Array(Rb, Eb, Rbt, eps_bu, more, show), 5)
End Function

Public Function RC_STEEL(Rs, Optional Es, Optional Rsc, Optional eps_su, Optional more, Optional show)
    RC_STEEL = RcxlCall("RC_STEEL", Array(Rs, Es, Rsc, eps_su, more, show), 5)
End Function

Public Function RC_POLYGON(x, y, Optional void_x, Optional void_y, Optional show)
    RC_POLYGON = RcxlCall("RC_POLYGON", Array(x, y, void_x, void_y, show), 4)
End Function
