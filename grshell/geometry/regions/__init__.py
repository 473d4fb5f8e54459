"""Where a chart holds, and the signs that follow."""
