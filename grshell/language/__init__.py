"""The Maple subset: tokens, parser, evaluator and built-in functions."""
