"""Commands for perturbations. Only their declarations load at start-up."""
