"""What the template and the sheets both say."""

METHOD = (
    "After L. R. Mailyan, Z. A. Meretukov, A. V. Belyaev and R. G. Umarov, on three-layer slabs. "
    "Compression, sagging and downward deflection are positive."
)
PAPER = "Mailyan et al."
SCOPE = (
    "The verdict is for strength in bending alone. Shear, anchorage, crack width and the limit of deflection are not "
    "checked. The layers are fully bonded, and the tendons are straight. Self-weight is not added to the load, but a "
    "slab that cannot carry it fails."
)
OWN_WEIGHT = "Utilisation under self-weight alone"
NO_TESTS = "The paper prints no numbers, and no tests of such slabs were available to compare this method with."
