Attribute VB_Name = "rcxl_help"
' Generated from the declarations in rcxl/functions. Do not edit.
Option Explicit
Option Private Module

Public Sub RcxlDescribeAll()
    Describe_RC_MULT
    Describe_RC_MULT_STEPS
    Describe_RC_MULT_BLOCK
    Describe_RC_AS_REQ
    Describe_RC_STATE
    Describe_RC_MCURVE
    Describe_RC_DEFLECTION
    Describe_RC_SHEAR
    Describe_RC_TORSION
    Describe_RC_CRACK
    Describe_RC_CHECK_BEAM
    Describe_RC_CHECK_COLUMN
    Describe_RC_ANCHORAGE
    Describe_RC_PICK_BARS
    Describe_RC_CHECK
    Describe_RC_OMEGA
    Describe_RC_BETA
    Describe_RC_FORCES
    Describe_RC_NULT
    Describe_RC_UTILISATION
    Describe_RC_BEAM_COLUMN
    Describe_RC_NM
    Describe_RC_BIAXIAL
    Describe_RC_MXMY
    Describe_RC_MCRC
    Describe_RC_SLAB
    Describe_RC_FATIGUE_SHEAR
    Describe_RC_FATIGUE_LIMIT
    Describe_RC_FATIGUE_LIFE
    Describe_RC_FATIGUE_DAMAGE
    Describe_RC_FATIGUE_LOCAL
    Describe_RC_FATIGUE_CONCRETE
    Describe_RC_FATIGUE_STEEL
    Describe_RC_FATIGUE_ANCHORAGE
    Describe_RC_CRACK_WIDTH
    Describe_RC_CRACK_STRESS
    Describe_RC_RELIABILITY_K
    Describe_RC_CRACK_DEPTH
    Describe_RC_RELIABILITY
    Describe_RC_RELIABILITY_STEEL
    Describe_RC_RELIABILITY_BOTH
    Describe_RC_CRACK_LIMIT
    Describe_RC_RECT
    Describe_RC_TEE
    Describe_RC_BARS
    Describe_RC_CONCRETE
    Describe_RC_STEEL
    Describe_RC_POLYGON
End Sub

Private Sub Describe_RC_MULT()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: M_ult, governs, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, rows, " & ChrW(8230)
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: hogging, deduct, level"
    RcxlDescribe "RC_MULT", "rcxl: Flexure", "Ultimate moment in kN" & ChrW(183) & "m by the deformation model: plane sections, full stress-strain diagrams, limit strains.", helps
End Sub

Private Sub Describe_RC_MULT_STEPS()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: steps, M_ult, count"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: tolerance, hogging, deduct"
    RcxlDescribe "RC_MULT_STEPS", "rcxl: Flexure", "The successive approximation of the ultimate moment, one row for each step.", helps
End Sub

Private Sub Describe_RC_MULT_BLOCK()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: M_ult, x, h0, xi, xi_R"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: xi_R, hogging"
    RcxlDescribe "RC_MULT_BLOCK", "rcxl: Flexure", "Ultimate moment in kN" & ChrW(183) & "m by the limit-force method of SP 63: a rectangular stress block and yielded bars.", helps
End Sub

Private Sub Describe_RC_AS_REQ()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") As for RC_MULT, with ? for each area to find: ""? bottom 50; 2d12 top 40"" or ""12d? around 60"". A number alone is the distance of one row from the stretched face"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN" & ChrW(183) & "m) Moment about the centroid of the concrete outline, sagging positive"
    helps(5) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: As, As_total, governs, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, " & ChrW(8230)
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: deduct, level"
    RcxlDescribe "RC_AS_REQ", "rcxl: Flexure", "The least steel area in mm" & ChrW(178) & " that carries M and N by the deformation model. It leaves minimum steel to you.", helps
End Sub

Private Sub Describe_RC_STATE()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN" & ChrW(183) & "m) Moment about the centroid of the concrete outline, sagging positive"
    helps(5) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, rows, angle, My"
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: tension, deduct, level"
    RcxlDescribe "RC_STATE", "rcxl: Flexure", "Curvature in 1/mm under a given M and N; show gives the strains and stresses.", helps
End Sub

Private Sub Describe_RC_MCURVE()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: curve, M_ult, curvature"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: points, beyond_peak, hogging, tension, deduct, level"
    RcxlDescribe "RC_MCURVE", "rcxl: Flexure", "Moment against curvature at a fixed N, from zero curvature exactly to the limit state.", helps
End Sub

Private Sub Describe_RC_DEFLECTION()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) Span"
    helps(5) = "(kN/m or kN) Downward load: kN/m if uniform, else the total in kN"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: deflection, M_max, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, rows, " & ChrW(8230)
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: support, loading, shear_span, tension, deduct, method, load_long, M_long, M_left, M_right, slab, code, limit, creep, shrinkage, RH, t0, gamma_c, alpha_cc, gamma_s"
    RcxlDescribe "RC_DEFLECTION", "rcxl: Flexure", "Deflection in mm of a simple span or a cantilever, by curvature or by the code. Self-weight is not added.", helps
End Sub

Private Sub Describe_RC_SHEAR()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Design shear force, of either sign"
    helps(5) = "(mm) The legs, their size, their spacing, and a steel if it differs: ""2d8@150"", ""4d10 every 200; A240"""
    helps(6) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, V_Rd, V_Rd_c, V_Rd_s, V_Rd_max, Asw_s_required, stirrups, cot_theta, c, b, d, verdict, governs, checks"
    helps(8) = """key=value; key=value"", or rows of key and value. Keys: hogging, slab, code, q, shear_span, C_Rdc, k1, k_vmin, k_nu, nu, alpha_cw, cot_min, cot_max, cot_theta, k_rho_w, k_s_max, gamma_c, alpha_cc, gamma_s"
    RcxlDescribe "RC_SHEAR", "rcxl: Beams", "Utilisation in shear to SP 63 or EN 1992; show gives the resistances, and suggests stirrups.", helps
End Sub

Private Sub Describe_RC_TORSION()
    Dim helps(0 To 9) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN" & ChrW(183) & "m) Design torque, of either sign"
    helps(5) = "(mm) The legs, their size, their spacing, and a steel if it differs: ""2d8@150"", ""4d10 every 200; A240"""
    helps(6) = "(kN) Design shear force. Omitted: 0"
    helps(7) = "(kN" & ChrW(183) & "m) Design moment, sagging positive. Omitted: 0"
    helps(8) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, T_Rd_max, T_Rd, T_0, T_0_side, T_Rd_c, Asw_s_required, Asl_required, cot_theta, t_ef, verdict, governs, checks"
    helps(9) = """key=value; key=value"", or rows of key and value. Keys: code, q, shear_span, C_Rdc, k1, k_vmin, k_nu, nu, alpha_cw, cot_min, cot_max, cot_theta, k_rho_w, k_s_max, t_ef, gamma_c, alpha_cc, gamma_s"
    RcxlDescribe "RC_TORSION", "rcxl: Beams", "Utilisation of a rectangle in torsion with shear and bending, to SP 63 or EN 1992.", helps
End Sub

Private Sub Describe_RC_CRACK()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN" & ChrW(183) & "m) Service moment from the whole load, sagging positive"
    helps(5) = "(kN" & ChrW(183) & "m) The sustained or quasi-permanent part of the service moment. Omitted: all of it"
    helps(6) = "(kN) Service axial force, compression positive. Omitted: 0"
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: w_long, w_short, w_long_limit, w_short_limit, sigma_s, sigma_s_long, M_crc, x, spacing, utilisation, verdict, governs, checks"
    helps(8) = """key=value; key=value"", or rows of key and value. Keys: N_long, slab, code, w_max, w_max_short, diameter, modular_ratio, k3, k4, k_stress, gamma_c, alpha_cc, gamma_s"
    RcxlDescribe "RC_CRACK", "rcxl: Beams", "Long-term crack width in mm to SP 63 or EN 1992, from the service loads; show gives the short-term one.", helps
End Sub

Private Sub Describe_RC_CHECK_BEAM()
    Dim helps(0 To 11) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN" & ChrW(183) & "m) Design moment, sagging positive"
    helps(5) = "(kN) Design shear force, of either sign"
    helps(6) = "(mm) The legs, their size, their spacing, and a steel if it differs: ""2d8@150"", ""4d10 every 200; A240"""
    helps(7) = "(kN" & ChrW(183) & "m) Service moment from the whole load. Omitted: cracks and deflection are not checked"
    helps(8) = "(kN" & ChrW(183) & "m) The sustained or quasi-permanent part of the service moment. Omitted: all of it"
    helps(9) = "(mm) Span, or a cantilever's length. Omitted: deflection is not checked"
    helps(10) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, governs, checks, M_ult, V_Rd, w_long, w_short, deflection, deflection_long"
    helps(11) = """key=value; key=value"", or rows of key and value. Keys: N, T, N_service, N_long, slab, level, support, loading, M_left, M_right, code, q, shear_span, C_Rdc, k1, k_vmin, k_nu, nu, alpha_cw, cot_min, cot_max, cot_theta, k_rho_w, k_s_max, t_ef, w_max, " & ChrW(8230)
    RcxlDescribe "RC_CHECK_BEAM", "rcxl: Beams", "Governing utilisation of a beam or slab strip to SP 63 or EN 1992: strength, cracks, deflection and detailing.", helps
End Sub

Private Sub Describe_RC_CHECK_COLUMN()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) Effective length l0. The option length_y gives another about y"
    helps(5) = "(kN, kN" & ChrW(183) & "m) A header, then a combination in each row: N (compression +), and any of name, Mx, My, V, Vx, N_long, Mx_long, My_long, Mx_other, My_other (the other end; the same sign is single curvature)"
    helps(6) = "(mm) Ties: ""d8@200"", or with more legs along y ""4d8@200; A240"". Omitted: not checked"
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, governs, checks, combination, combinations, strength, N_Ed, Mx_Ed, My_Ed, eta_x, eta_y, lambda_x, lambda_y, e0_x, " & ChrW(8230)
    helps(8) = """key=value; key=value"", or rows of key and value. Keys: length_y, actual_length, determinate, sway, precast, pile, legs_x, deduct, code, max_slenderness, theta_0, k_lambda, c, k_N_min, rho_min, rho_max, d_min, k_tie, s_tie, C_Rdc, k1, k_vmin, k_nu, nu, " & ChrW(8230)
    RcxlDescribe "RC_CHECK_COLUMN", "rcxl: Columns", "Governing utilisation of a column to SP 63 or EN 1992: slenderness, bending about both axes, shear, detailing.", helps
End Sub

Private Sub Describe_RC_ANCHORAGE()
    Dim helps(0 To 4) As String
    helps(0) = "(mm) Diameter of the bar"
    helps(1) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(2) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(3) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: anchorage, lap, basic, bond"
    helps(4) = """key=value; key=value"", or rows of key and value. Keys: compression, bond, code, share, lapped, cover, gamma_c, alpha_cc, gamma_s"
    RcxlDescribe "RC_ANCHORAGE", "rcxl: Detailing", "Anchorage length in mm of a straight bar, and its lap, to SP 63 or EN 1992.", helps
End Sub

Private Sub Describe_RC_PICK_BARS()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(2) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(3) = "(kN" & ChrW(183) & "m) Design moment, sagging positive"
    helps(4) = "(mm) Clear cover to the stirrups, or in a slab to the bars"
    helps(5) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: bars, As, utilisation, choices"
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: diameters, rows, stirrup, layout, xi_max, M_service, M_long, slab, deduct, code, w_max, w_max_short, modular_ratio, k3, k4, k_stress, k_As_min, rho_min, rho_max, k_gap, gap_extra, aggregate, " & ChrW(8230)
    RcxlDescribe "RC_PICK_BARS", "rcxl: Detailing", "The lightest real bars that fit, carry M and N, and meet the code's rules for their amount and gaps.", helps
End Sub

Private Sub Describe_RC_CHECK()
    Dim helps(0 To 3) As String
    helps(0) = "A header and one member a row: name, section, bars, concrete, steel, M, [N], [My], [V], [T], [stirrups], [span], [length]; or b, h, As, a, [As2], [a2] in place of section and bars"
    helps(1) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: table, results, verdict, utilisation, passed, failed, errors, incomplete, rows"
    helps(2) = """key=value; key=value"", or rows of key and value. Keys: deduct, decimal, ignore, strength, service, sustained, only, columns, compression, units"
    helps(3) = "A table of SAP2000, ETABS, SAF, SCAD, LIRA or Robot, with its header and units. It joins by name"
    RcxlDescribe "RC_CHECK", "rcxl: Schedules", "Checks a schedule of members, for their own loads or an analysis program's. A bad row is reported in place.", helps
End Sub

Private Sub Describe_RC_OMEGA()
    Dim helps(0 To 2) As String
    helps(0) = "(MPa) A concrete with the polynomial diagram, such as ""DBN C25/30"""
    helps(1) = "Strain of the compressed face over eps_c1"
    helps(2) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: omega"
    RcxlDescribe "RC_OMEGA", "rcxl: Beam-columns", "The fullness of the polynomial stress block: a compressed zone of depth z carries fcd" & ChrW(183) & "b" & ChrW(183) & "z" & ChrW(183) & "omega.", helps
End Sub

Private Sub Describe_RC_BETA()
    Dim helps(0 To 2) As String
    helps(0) = "(MPa) A concrete with the polynomial diagram, such as ""DBN C25/30"""
    helps(1) = "Strain of the compressed face over eps_c1"
    helps(2) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: beta"
    RcxlDescribe "RC_BETA", "rcxl: Beam-columns", "The moment coefficient of the polynomial stress block: it gives fcd" & ChrW(183) & "b" & ChrW(183) & "z" & ChrW(178) & ChrW(183) & "beta about the neutral axis.", helps
End Sub

Private Sub Describe_RC_FORCES()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "Strain of the top face, compression positive"
    helps(5) = "Strain of the bottom face, compression positive"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: N, M, e, form, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, rows"
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: tension, deduct"
    RcxlDescribe "RC_FORCES", "rcxl: Beam-columns", "The axial force in kN that goes with the strains of both faces; show ""M"" gives the moment.", helps
End Sub

Private Sub Describe_RC_NULT()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) Eccentricity from the centroid of the concrete outline, positive toward the top face"
    helps(5) = "(mm) Effective length. Omitted: the section's capacity"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: N_ult, governs, M, deflection, N_section, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, " & ChrW(8230)
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: pull, tension, deduct, level, braced"
    RcxlDescribe "RC_NULT", "rcxl: Beam-columns", "Capacity in kN at the eccentricity e0. With an effective length it includes deflection and instability.", helps
End Sub

Private Sub Describe_RC_UTILISATION()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive"
    helps(5) = "(kN" & ChrW(183) & "m) Moment about the centroid of the concrete outline, sagging positive"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, N_limit, M_limit, M_ult, governs, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, " & ChrW(8230)
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: deduct, level"
    RcxlDescribe "RC_UTILISATION", "rcxl: Beam-columns", "How much of the section's capacity N and M use as they grow together; over 1 fails. M includes any N" & ChrW(183) & "f.", helps
End Sub

Private Sub Describe_RC_BEAM_COLUMN()
    Dim helps(0 To 9) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial compression, which stays the same as the load grows"
    helps(5) = "(mm) Distance between the pinned ends"
    helps(6) = "(kN/m or kN) Transverse load, sagging positive: kN/m if uniform, else the total in kN"
    helps(7) = "(mm) Eccentricity from the centroid of the concrete outline, positive toward the top face. Omitted: 0"
    helps(8) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: deflection, M, M_first, load_ult, deflection_ult, M_failure, governs, utilisation, verdict, curve, curvature, x, eps_b, eps_s, sigma_b, " & ChrW(8230)
    helps(9) = """key=value; key=value"", or rows of key and value. Keys: loading, shear_span, tension, deduct, braced"
    RcxlDescribe "RC_BEAM_COLUMN", "rcxl: Beam-columns", "Deflection in mm of a pin-ended member under N and a transverse load; show gives the failure load and curve.", helps
End Sub

Private Sub Describe_RC_NM()
    Dim helps(0 To 5) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: curve, N_squash, M_squash, N_tension, M_tension"
    helps(5) = """key=value; key=value"", or rows of key and value. Keys: points, deduct, level"
    RcxlDescribe "RC_NM", "rcxl: Beam-columns", "The closed N-M interaction diagram, in kN and kN" & ChrW(183) & "m, from pure tension to squash in both senses of moment.", helps
End Sub

Private Sub Describe_RC_BIAXIAL()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive"
    helps(5) = "(kN" & ChrW(183) & "m) Moment about the centroid of the concrete, positive if it compresses the top"
    helps(6) = "(kN" & ChrW(183) & "m) Moment about that centroid, positive if it compresses the right"
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, N_limit, Mx_limit, My_limit, governs, angle, x, eps_0, curvature_x, curvature_y, eps_b, eps_s, sigma_b, sigma_s, " & ChrW(8230)
    helps(8) = """key=value; key=value"", or rows of key and value. Keys: deduct"
    RcxlDescribe "RC_BIAXIAL", "rcxl: Any shape", "How much of the capacity N, Mx and My use as they grow together; over 1 fails. The moments include any N" & ChrW(183) & "f.", helps
End Sub

Private Sub Describe_RC_MXMY()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: curve, states"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: points, deduct"
    RcxlDescribe "RC_MXMY", "rcxl: Any shape", "The closed curve of the moments Mx and My, in kN" & ChrW(183) & "m, at which the section fails under the axial force N.", helps
End Sub

Private Sub Describe_RC_MCRC()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) ""300x500""; strips from the top, ""800x100; 250x400""; ""D600""; ""ring 800/500""; ""box 600x800 wall 150""; the text of RC_POLYGON; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, and where their centres are: ""3d25 bottom 50; 226 top 40; 2d16 left 50"", ""12d25 around 60"", ""d25 at (330 50)""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"" or ""B10 D1200"", or ""Rb=22; Rbt=1.75; Eb=32500"", which here take Sargin's diagram unless ""diagram="" names another; an EC2 or DBN class, with its own diagram; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(kN) Axial force, compression positive. Omitted: 0"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: M_crc, governs, curvature, x, eps_b, eps_s, sigma_b, sigma_s, eps_top, eps_bottom, sigma_top, sigma_bottom, N_b, eps_i, sigma_i, rows, " & ChrW(8230)
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: hogging, deduct, K_Rb, K_eps_b, K_Rbt, K_eps_bt, gamma_Rb, gamma_eps_b, gamma_Rbt, gamma_eps_bt, fibres, level"
    RcxlDescribe "RC_MCRC", "rcxl: Layered slabs", "Cracking moment in kN" & ChrW(183) & "m, with prestress and N. A bare SP 63 class takes Sargin's diagram and design values.", helps
End Sub

Private Sub Describe_RC_SLAB()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"" or ""B10 D1200"", or ""Rb=22; Rbt=1.75; Eb=32500"", which here take Sargin's diagram unless ""diagram="" names another; an EC2 or DBN class, with its own diagram; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) Span"
    helps(5) = "(kN/m or kN) Whole downward load, self-weight included: kN/m if uniform, else the total in kN"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: deflection, camber, cracking_load, failure_load, utilisation, verdict, M_max, M_crc, M_ult, governs, deflection_ult, weight, bond_length, " & ChrW(8230)
    helps(7) = """key=value; key=value"", or rows of key and value. Keys: loading, shear_span, discrete, bond_length, bar_diameter, p, segments, points, deduct, K_Rb, K_eps_b, K_Rbt, K_eps_bt, gamma_Rb, gamma_eps_b, gamma_Rbt, gamma_eps_bt, fibres"
    RcxlDescribe "RC_SLAB", "rcxl: Layered slabs", "Mid-span deflection in mm of a layered, prestressed simple span, downward positive, camber included. A bare SP 63 class takes Sargin's diagram and design values.", helps
End Sub

Private Sub Describe_RC_FATIGUE_SHEAR()
    Dim helps(0 To 10) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) From the centre of the support to the centre of the load; 0 is local compression"
    helps(5) = "(kN) Greatest shear of the cycle"
    helps(6) = "(kN) Least shear of the cycle"
    helps(7) = "Number of cycles, from 1; or ""unlimited"""
    helps(8) = "(mm, mm" & ChrW(178) & ") All the legs of a set, the spacing, and a steel if it differs: ""2d8 every 150"", ""100.5 every 150; Rs=400"""
    helps(9) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, V_limit, class, governs, span_ratio, concrete_stress, concrete_growth, concrete_ratio, concrete_limit, " & ChrW(8230)
    helps(10) = """key=value; key=value"", or rows of key and value. Keys: method, accept_model, load_plate, support_plate, anchorage, bar_diameter, kdb, kb, kds, k0, kc, kr, kc_stirrups, B0, cr, phi, G_ratio, H_eps, k_bearing, k_plate, k_wide, k_z, k_strut, n_node, " & ChrW(8230)
    RcxlDescribe "RC_FATIGUE_SHEAR", "rcxl: Fatigue", "Utilisation of a beam under repeated shear: the worst of concrete, stirrups, longitudinal bar and anchorage.", helps
End Sub

Private Sub Describe_RC_FATIGUE_LIMIT()
    Dim helps(0 To 9) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) From the centre of the support to the centre of the load; 0 is local compression"
    helps(5) = "Cycle ratio: the least load over the greatest"
    helps(6) = "Number of cycles, from 1; or ""unlimited"""
    helps(7) = "(mm, mm" & ChrW(178) & ") All the legs of a set, the spacing, and a steel if it differs: ""2d8 every 150"", ""100.5 every 150; Rs=400"""
    helps(8) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: V_limit, class, governs, span_ratio, concrete_stress, concrete_growth, concrete_ratio, concrete_limit, concrete_utilisation, " & ChrW(8230)
    helps(9) = """key=value; key=value"", or rows of key and value. Keys: method, accept_model, load_plate, support_plate, anchorage, bar_diameter, kdb, kb, kds, k0, kc, kr, kc_stirrups, B0, cr, phi, G_ratio, H_eps, k_bearing, k_plate, k_wide, k_z, k_strut, n_node, " & ChrW(8230)
    RcxlDescribe "RC_FATIGUE_LIMIT", "rcxl: Fatigue", "The greatest V_max, in kN, that a beam endures for a number of cycles. For static shear, see RC_SHEAR.", helps
End Sub

Private Sub Describe_RC_FATIGUE_LIFE()
    Dim helps(0 To 9) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) From the centre of the support to the centre of the load; 0 is local compression"
    helps(5) = "(kN) Greatest shear of the cycle"
    helps(6) = "(kN) Least shear of the cycle"
    helps(7) = "(mm, mm" & ChrW(178) & ") All the legs of a set, the spacing, and a steel if it differs: ""2d8 every 150"", ""100.5 every 150; Rs=400"""
    helps(8) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: cycles, utilisation, class, governs, span_ratio, concrete_stress, concrete_growth, concrete_ratio, concrete_limit, concrete_utilisation, " & ChrW(8230)
    helps(9) = """key=value; key=value"", or rows of key and value. Keys: method, accept_model, load_plate, support_plate, anchorage, bar_diameter, kdb, kb, kds, k0, kc, kr, kc_stirrups, B0, cr, phi, G_ratio, H_eps, k_bearing, k_plate, k_wide, k_z, k_strut, n_node, " & ChrW(8230)
    RcxlDescribe "RC_FATIGUE_LIFE", "rcxl: Fatigue", "Cycles of shear to failure. A load below the endurance limit gives 1E+99, which stands for unlimited.", helps
End Sub

Private Sub Describe_RC_FATIGUE_DAMAGE()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) From the centre of the support to the centre of the load; 0 is local compression"
    helps(5) = "(kN) Rows of V_max, V_min and cycles"
    helps(6) = "(mm, mm" & ChrW(178) & ") All the legs of a set, the spacing, and a steel if it differs: ""2d8 every 150"", ""100.5 every 150; Rs=400"""
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: damage, verdict, class, governs, life_i, damage_i, blocks"
    helps(8) = """key=value; key=value"", or rows of key and value. Keys: method, accept_model, load_plate, support_plate, anchorage, bar_diameter, kdb, kb, kds, k0, kc, kr, kc_stirrups, B0, cr, phi, G_ratio, H_eps, k_bearing, k_plate, k_wide, k_z, k_strut, n_node, " & ChrW(8230)
    RcxlDescribe "RC_FATIGUE_DAMAGE", "rcxl: Fatigue", "Miner's sum over blocks of repeated shear. This is rcxl's extension: the source treats one constant cycle.", helps
End Sub

Private Sub Describe_RC_FATIGUE_LOCAL()
    Dim helps(0 To 10) As String
    helps(0) = "(mm) Height of the block, along the load"
    helps(1) = "(mm) Its width, in the direction of the plate's length"
    helps(2) = "(mm) Its thickness, all of which the plate covers"
    helps(3) = "(mm) Length of the plate"
    helps(4) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(5) = "(kN) Greatest load of the cycle"
    helps(6) = "(kN) Least load of the cycle"
    helps(7) = "Number of cycles, from 1; or ""unlimited"""
    helps(8) = "(mm, mm" & ChrW(178) & ") The bars of one layer that run along the width, the spacing of layers, the steel: ""4d8 every 100; A400"""
    helps(9) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: utilisation, verdict, P_limit, governs, stress, ratio, limit, splitting_limit, mesh_limit, other_plate_utilisation, other_plate_P_limit"
    helps(10) = """key=value; key=value"", or rows of key and value. Keys: kdb, kb, kds, k0, kc, kr, phi, G_ratio, H_eps, k_bearing, toughness, crack, Y"
    RcxlDescribe "RC_FATIGUE_LOCAL", "rcxl: Fatigue", "Utilisation of a block, plain or with mesh, under a repeated load on a narrow plate.", helps
End Sub

Private Sub Describe_RC_FATIGUE_CONCRETE()
    Dim helps(0 To 4) As String
    helps(0) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(1) = "Cycle ratio: the least load over the greatest"
    helps(2) = "Number of cycles, from 1; or ""unlimited"""
    helps(3) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: Rb_rep, Rbt_rep, factor"
    helps(4) = """key=value; key=value"", or rows of key and value. Keys: kdb, kb, toughness, crack, Y"
    RcxlDescribe "RC_FATIGUE_CONCRETE", "rcxl: Fatigue", "The greatest stress, in MPa, that concrete endures for a number of cycles.", helps
End Sub

Private Sub Describe_RC_FATIGUE_STEEL()
    Dim helps(0 To 4) As String
    helps(0) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(1) = "Cycle ratio: the least load over the greatest"
    helps(2) = "Number of cycles, from 1; or ""unlimited"""
    helps(3) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: Rs_rep, factor"
    helps(4) = """key=value; key=value"", or rows of key and value. Keys: kds, k0, kc, kr, tau_ratio, steel_toughness, bar_crack, Y_steel"
    RcxlDescribe "RC_FATIGUE_STEEL", "rcxl: Fatigue", "The greatest stress, in MPa, that a bar endures for a number of cycles.", helps
End Sub

Private Sub Describe_RC_FATIGUE_ANCHORAGE()
    Dim helps(0 To 6) As String
    helps(0) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(1) = "(mm) Diameter of the bar"
    helps(2) = "(mm) Its embedment"
    helps(3) = "Cycle ratio: the least load over the greatest"
    helps(4) = "Number of cycles, from 1; or ""unlimited"""
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: Ran_rep, factor"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: kdb, kb, B0, cr"
    RcxlDescribe "RC_FATIGUE_ANCHORAGE", "rcxl: Fatigue", "The greatest stress in a bar, in MPa, that its straight anchorage endures for a number of cycles.", helps
End Sub

Private Sub Describe_RC_CRACK_WIDTH()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(MPa) Tensile stress in the bars at the crack"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: width, state, K_s, As, h0, d, mu, eta, phi_l"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: bar_diameter, delta, eta, duration, phi_l, hogging"
    RcxlDescribe "RC_CRACK_WIDTH", "rcxl: Reliability", "The width of a normal crack in mm for a stress in the bars, to SNiP 2.03.01-84.", helps
End Sub

Private Sub Describe_RC_CRACK_STRESS()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "(mm) Measured width of the crack at the level of the bars"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: stress, state, K_s, As, h0, d, mu, eta, phi_l"
    helps(6) = """key=value; key=value"", or rows of key and value. Keys: bar_diameter, delta, eta, duration, phi_l, hogging"
    RcxlDescribe "RC_CRACK_STRESS", "rcxl: Reliability", "The stress in the bars in MPa from the measured width of a crack. Show ""state"" or ""why"" warns beyond yield.", helps
End Sub

Private Sub Describe_RC_RELIABILITY_K()
    Dim helps(0 To 5) As String
    helps(0) = "(mm) Width x height, ""300x500""; strips from the top, ""800x100; 250x400""; or rows of width, height, [concrete]"
    helps(1) = "(mm, mm" & ChrW(178) & ") Bars or an area, a face, the distance to their centre: ""3d25 bottom 50; 226 top 40""; or rows of area, depth, [steel], [prestress in MPa]"
    helps(2) = "(MPa) A class, ""B30"", ""EC2 C25/30"" or ""DBN C25/30""; Rb; values, ""Rb=30.6; Eb=30700""; or rows of strain, stress"
    helps(3) = "(MPa) A class, ""A500""; Rs; values, ""Rs=435; Es=200000; eps_su=0.025""; or rows of strain, stress"
    helps(4) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: K, b, K_s, As, h0, d, mu, eta, phi_l"
    helps(5) = """key=value; key=value"", or rows of key and value. Keys: bar_diameter, delta, eta, duration, phi_l, hogging, b"
    RcxlDescribe "RC_RELIABILITY_K", "rcxl: Reliability", "The constant K of RC_RELIABILITY in 1/MPa, from the section and its bars.", helps
End Sub

Private Sub Describe_RC_CRACK_DEPTH()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Depths of two or more gauges from the compressed face"
    helps(1) = "Their strains in any one unit, compression positive"
    helps(2) = "(kN" & ChrW(183) & "m) Size of the moment, if known"
    helps(3) = "(MPa) With M: the stress in the bars, from RC_CRACK_STRESS"
    helps(4) = "(mm" & ChrW(178) & ") With M: the tension bars, as an area or ""4d22"""
    helps(5) = "(mm) With M: their depth from the compressed face"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: x, x_strain, scatter, x_moment, correction"
    RcxlDescribe "RC_CRACK_DEPTH", "rcxl: Reliability", "The depth of the compressed zone in mm from strains at two or more heights, corrected if the moment is known.", helps
End Sub

Private Sub Describe_RC_RELIABILITY()
    Dim helps(0 To 5) As String
    helps(0) = "(mm) Widths of the crack at the level of the bars: a row or column of readings"
    helps(1) = "(mm) Depths of the compressed zone: a row or column of readings"
    helps(2) = "(MPa) Prism strengths of the concrete: a row or column of readings"
    helps(3) = "(1/MPa) The section's constant, from RC_RELIABILITY_K"
    helps(4) = "The cut level: the possibility of the extreme readings. Omitted: 0.05"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: N, R, Q, interval, beta, a_X, b_X, a_Y, b_Y, a_Z, b_Z, a_T"
    RcxlDescribe "RC_RELIABILITY", "rcxl: Reliability", "The necessity N that the concrete above a crack holds, from a few site readings. N is not a probability.", helps
End Sub

Private Sub Describe_RC_RELIABILITY_STEEL()
    Dim helps(0 To 4) As String
    helps(0) = "(mm) Widths of the crack at the level of the bars: a row or column of readings"
    helps(1) = "(MPa) Limit stress of the bars, one value or several: a row or column of readings"
    helps(2) = "(mm/MPa) Crack width for each MPa in the bars, from RC_RELIABILITY_K with show ""K_s"""
    helps(3) = "The cut level: the possibility of the extreme readings. Omitted: 0.05"
    helps(4) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: N, R, Q, interval, beta, a_X, b_X, a_W, b_W, sigma_c"
    RcxlDescribe "RC_RELIABILITY_STEEL", "rcxl: Reliability", "The necessity N that the bars at a crack stay below their limit stress. N is not a probability.", helps
End Sub

Private Sub Describe_RC_RELIABILITY_BOTH()
    Dim helps(0 To 7) As String
    helps(0) = "(mm) Widths of the crack at the level of the bars: a row or column of readings"
    helps(1) = "(mm) Depths of the compressed zone: a row or column of readings"
    helps(2) = "(MPa) Prism strengths of the concrete: a row or column of readings"
    helps(3) = "(1/MPa) The section's constant, from RC_RELIABILITY_K"
    helps(4) = "(MPa) Limit stress of the bars, one value or several: a row or column of readings"
    helps(5) = "(mm/MPa) Crack width for each MPa in the bars, from RC_RELIABILITY_K with show ""K_s"""
    helps(6) = "The cut level: the possibility of the extreme readings. Omitted: 0.05"
    helps(7) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: N, R, Q, interval, governs, N_b, R_b, N_s, R_s"
    RcxlDescribe "RC_RELIABILITY_BOTH", "rcxl: Reliability", "The necessity N that both the concrete and the bars hold: the smaller of the two (assumed).", helps
End Sub

Private Sub Describe_RC_CRACK_LIMIT()
    Dim helps(0 To 8) As String
    helps(0) = "(mm) Widths of the crack at the level of the bars: a row or column of readings"
    helps(1) = "(mm) Depths of the compressed zone: a row or column of readings"
    helps(2) = "(MPa) Prism strengths of the concrete: a row or column of readings"
    helps(3) = "(1/MPa) The section's constant, from RC_RELIABILITY_K"
    helps(4) = "The necessity that the beam must have, between 0 and 1"
    helps(5) = "(MPa) Limit stress of the bars, one value or several: a row or column of readings"
    helps(6) = "(mm/MPa) Crack width for each MPa in the bars, from RC_RELIABILITY_K with show ""K_s"""
    helps(7) = "The cut level: the possibility of the extreme readings. Omitted: 0.05"
    helps(8) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: width, factor, N, governs, verdict"
    RcxlDescribe "RC_CRACK_LIMIT", "rcxl: Reliability", "The widest crack that still meets a required necessity N: by the concrete, and by the bars if they are given.", helps
End Sub

Private Sub Describe_RC_RECT()
    Dim helps(0 To 2) As String
    helps(0) = "(mm) Width"
    helps(1) = "(mm) Height"
    helps(2) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: section"
    RcxlDescribe "RC_RECT", "rcxl: Builders", "The text of a rectangular section.", helps
End Sub

Private Sub Describe_RC_TEE()
    Dim helps(0 To 6) As String
    helps(0) = "(mm) Width of the web"
    helps(1) = "(mm) Whole height"
    helps(2) = "(mm) Width of the top flange"
    helps(3) = "(mm) Thickness of the top flange"
    helps(4) = "(mm) Width of a bottom flange"
    helps(5) = "(mm) Thickness of a bottom flange"
    helps(6) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: section"
    RcxlDescribe "RC_TEE", "rcxl: Builders", "The text of a T section, or of an I section if it has a bottom flange.", helps
End Sub

Private Sub Describe_RC_BARS()
    Dim helps(0 To 5) As String
    helps(0) = "Number of bars"
    helps(1) = "(mm) Diameter"
    helps(2) = """top"" or ""bottom"""
    helps(3) = "(mm) From that face to the centre of the bars"
    helps(4) = "Further rows: text, or another RC_BARS"
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: bars"
    RcxlDescribe "RC_BARS", "rcxl: Builders", "The text of a row of bars, and of any further rows.", helps
End Sub

Private Sub Describe_RC_CONCRETE()
    Dim helps(0 To 5) As String
    helps(0) = "(MPa) Compressive strength, or a class"
    helps(1) = "(MPa) Initial modulus"
    helps(2) = "(MPa) Tensile strength"
    helps(3) = "Limit strain"
    helps(4) = "Further values, as in ""diagram=trilinear"""
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: concrete"
    RcxlDescribe "RC_CONCRETE", "rcxl: Builders", "The checked text of a concrete, from measured values or from a class with changes.", helps
End Sub

Private Sub Describe_RC_STEEL()
    Dim helps(0 To 5) As String
    helps(0) = "(MPa) Yield or proof stress, or a class"
    helps(1) = "(MPa) Modulus"
    helps(2) = "(MPa) Yield stress in compression"
    helps(3) = "Limit strain"
    helps(4) = "Further values, as in ""diagram=hardening; sigma_u=600"""
    helps(5) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: steel"
    RcxlDescribe "RC_STEEL", "rcxl: Builders", "The checked text of a steel, from measured values or from a class with changes.", helps
End Sub

Private Sub Describe_RC_POLYGON()
    Dim helps(0 To 4) As String
    helps(0) = "(mm) The corners' x, to the right, in order round the outline"
    helps(1) = "(mm) Their y, upward"
    helps(2) = "(mm) The x of the voids' corners, with a blank row between voids"
    helps(3) = "(mm) Their y"
    helps(4) = "An output's name; ""all"" for a table of them; ""why"" for the error or the warnings. Omitted: the main result. Names: section, area"
    RcxlDescribe "RC_POLYGON", "rcxl: Builders", "The checked text of a polygonal section, with any voids, from the coordinates of its corners.", helps
End Sub
