"""The benchmark section in each peer program. Every function builds its section anew, as ours reads its own."""

import numpy as np

Rb, EPS_B1, EPS_BU, Rs, Es, EPS_SU = 17.0, 0.0015, 0.0035, 435.0, 200000.0, 0.025
HEIGHT = 500.0
BARS = ((1473.0, 450.0), (628.0, 400.0), (226.0, 40.0))


def _structuralcodes_rectangle(width, height, bars):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import BilinearCompression, ElasticPlastic
    from structuralcodes.sections import BeamSection

    concrete = GenericMaterial(2400, BilinearCompression(Rb, EPS_B1, EPS_BU))
    steel = GenericMaterial(7850, ElasticPlastic(Es, Rs, eps_su=EPS_SU))
    geometry = RectangularGeometry(width, height, concrete)
    for place, diameter in bars:
        geometry = add_reinforcement(geometry, place, diameter, steel)
    return BeamSection(geometry, integrator="marin").section_calculator


def structuralcodes_calculator(width):
    bars = [((0, HEIGHT / 2 - depth), np.sqrt(4 * area / np.pi)) for area, depth in BARS]
    return _structuralcodes_rectangle(width, HEIGHT, bars)


def structuralcodes_moment(width):
    return -structuralcodes_calculator(width).calculate_bending_strength().m_y / 1e6


def structuralcodes_curve(width):
    return structuralcodes_calculator(width).calculate_moment_curvature(num_pre_yield=50, num_post_yield=50)


def structuralcodes_diagram(width):
    return structuralcodes_calculator(width).calculate_nm_interaction_domain(num=50)


def concreteproperties_section(width):
    from concreteproperties import Concrete, ConcreteSection, SteelBar, stress_strain_profile
    from sectionproperties.pre.library import circular_section_by_area, rectangular_section

    service = stress_strain_profile.ConcreteLinearNoTension(Rb / EPS_B1, EPS_BU, Rb)
    ultimate = stress_strain_profile.BilinearStressStrain(Rb, EPS_B1, EPS_BU)
    concrete = Concrete("concrete", 2.4e-6, service, "grey", ultimate, 0.0)
    steel = SteelBar("steel", 7.85e-6, stress_strain_profile.SteelElasticPlastic(Rs, Es, EPS_SU), "black")
    geometry = rectangular_section(HEIGHT, width, concrete)
    for area, depth in BARS:
        # Beside the concrete, so that the bars displace none of it.
        geometry += circular_section_by_area(area, 4, steel).shift_section(-100, HEIGHT - depth)
    return ConcreteSection(geometry, moment_centroid=(width / 2, HEIGHT / 2))


def concreteproperties_moment(width):
    return concreteproperties_section(width).ultimate_bending_capacity().m_x / 1e6


def concreteproperties_diagram(width):
    return concreteproperties_section(width).moment_interaction_diagram(n_points=50, progress_bar=False)


def _opensees_model(width):
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("ElasticMultiLinear", 1, "-strain", -1, -EPS_B1, 0, 1, "-stress", -Rb, -Rb, 0, 0)
    ops.uniaxialMaterial("ElasticMultiLinear", 2, "-strain", -1, -Rs / Es, Rs / Es, 1, "-stress", -Rs, -Rs, Rs, Rs)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 100, 1, -HEIGHT / 2, -width / 2, HEIGHT / 2, width / 2)
    for area, depth in BARS:
        ops.fiber(HEIGHT / 2 - depth, 0.0, area, 2)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    return ops


def opensees_curve(width, step=1.55e-7):
    """Curvature rises in steps until the top face passes its limit; the last point is interpolated onto it."""
    ops = _opensees_model(width)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, 1.0)
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-2, 30)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, 3, step)
    ops.analysis("Static")
    points = [(0.0, 0.0)]
    while points[-1][0] < EPS_BU:
        if ops.analyze(1):
            raise RuntimeError("OpenSees did not converge")
        points.append((ops.nodeDisp(2, 3) * HEIGHT / 2 - ops.nodeDisp(2, 1), ops.getLoadFactor(1) / 1e6))
    (e1, m1), (e2, m2) = points[-2:]
    return [*points[:-1], (EPS_BU, m1 + (m2 - m1) * (EPS_BU - e1) / (e2 - e1))]


def opensees_moment(width):
    return opensees_curve(width, 1.55e-6)[-1][1]


def opensees_diagram(width, count=50):
    """N and M of planes with one face at its limit. Imposing them is the quickest way, since nothing iterates."""
    ops = _opensees_model(width)
    x = np.linspace(0.13, 2, count // 2) * HEIGHT
    curvature, at_centroid = EPS_BU / x, -EPS_BU * (1 - HEIGHT / 2 / x)
    for freedom, values in ((1, [*at_centroid, *at_centroid]), (3, [*curvature, *-curvature])):
        ops.timeSeries("Path", freedom, "-dt", 1.0, "-values", 0.0, *values, "-useLast")
        ops.pattern("Plain", freedom, freedom)
        ops.sp(2, freedom, 1.0)
    ops.constraints("Penalty", 1e24, 1e24)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    points = []
    for _ in range(count):
        ops.analyze(1)
        N, M = ops.eleResponse(1, "section", "force")
        points.append((-N / 1e3, M / 1e6))
    return points


def _structuralcodes_column(width):
    """A column 600 deep, with eight bars of 25 mm at 50 from its faces."""
    corners = [(x * (width / 2 - 50), y * 250) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]
    return _structuralcodes_rectangle(width, 600, [(place, 25) for place in corners])


def structuralcodes_biaxial_moment(width):
    """At one given angle of the neutral axis. RC_BIAXIAL also has to find that angle."""
    return _structuralcodes_column(width).calculate_bending_strength(theta=0.6, n=-1.5e6)


def structuralcodes_mx_my_curve(width):
    return _structuralcodes_column(width).calculate_mm_interaction_domain(n=-1.5e6, num_theta=32)
