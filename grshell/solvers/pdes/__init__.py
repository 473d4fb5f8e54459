"""Systems of linear partial differential equations, as rules for derivatives."""
