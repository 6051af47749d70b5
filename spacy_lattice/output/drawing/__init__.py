"""Pictures of lattices: from edges to arcs, to their places on a page, to SVG."""
