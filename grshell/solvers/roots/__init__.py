"""The parts of solve: elimination, the roots of one polynomial, and the checks of a candidate."""
