"""What the template and the sheets both say."""

PAPER = "Mailyan"
METHOD = (
    f"Deformation model of a layered slab, after {PAPER}. Compression, sagging and downward deflection are positive."
)
UNTESTED = "The paper prints no numbers, and no tests of such slabs were available to compare this method with."
OWN_WEIGHT = "Utilisation under self-weight alone"
SECTION_ASSUMPTIONS = (
    "Plane sections stay plane, the layers and bars are fully bonded, and concrete works in tension until it cracks.",
    "Prestress is the stress after losses, at zero strain of the concrete beside the tendon. Transfer is checked with "
    "that stress and these strengths, not those on the day of release.",
)
ASSUMPTIONS = (
    *SECTION_ASSUMPTIONS,
    "Tendons are straight. Self-weight is not added to the load, but a slab that cannot carry it fails.",
    f"Between cracks, {PAPER} (9) to (11) are reconstructed: below the tip of a crack, the concrete's strain runs "
    "straight to that of (8) at the steel.",
)
