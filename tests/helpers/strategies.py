"""What property tests draw from."""

from hypothesis import settings


def examples(count):
    """A decorator: try this many examples, or more in proportion under the profile `explore`."""
    usual = settings.get_profile("repeatable").max_examples
    return settings(max_examples=count * settings().max_examples // usual)
