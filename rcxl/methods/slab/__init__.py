"""Layered prestressed slabs, after Mailyan, Meretukov, Belyaev and Umarov."""
