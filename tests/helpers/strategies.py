"""What property tests draw from. Programs that need not make sense are in random_programs.py."""

from hypothesis import settings
from hypothesis import strategies as st


def examples(count):
    """A decorator: try this many examples, or more in proportion under the profile `explore`."""
    usual = settings.get_profile("repeatable").max_examples
    return settings(max_examples=count * settings().max_examples // usual)


@st.composite
def fractions(draw, atoms, count):
    """`count` SymPy fractions in the same four of the atoms, so that they have factors to share."""
    atom = st.sampled_from(draw(st.permutations(atoms))[:4])

    def binomial():
        return draw(atom) * draw(st.integers(1, 3)) + draw(atom) ** draw(st.sampled_from([1, 2, 0]))

    return [(binomial() * draw(atom) - draw(atom)) / binomial() for _ in range(count)]


# As typed: plain, indexed, and in need of quotes.
names = st.sampled_from(["r", "H[0]", "`a b`", "`end`", "T[i,-1]"])
_constants = st.sampled_from(["Pi", "I", "2", "(-3)", "(1/2)", "exp(1)"])
_calls = st.sampled_from(["diff(f(r,t),r,t)", "K[1](r)", "`odd\\\\``name`(r)"])
_leaves = names | _constants | _calls
_forms = st.sampled_from([
    "{a}+{b}", "{a}-{b}*r", "({a})*({b})", "({a})/({b}+z)", "({a}+y)^(-2)", "({a}+y)^(2/3)",
    "x^({a})", "(-x)^({a})", "sqrt({a})", "sin({a})", "exp(-({a}))", "arctan({a},z)",
    "D[2](f)({a},2*y)", "Int({a}*w,w)", "Int(w,w=0..{a})", "abs({a})", "BesselJ(n,{a}+y)",
])  # fmt: skip


@st.composite
def expressions(draw, depth=3):
    """The text of an algebraic expression that has a value."""

    def nested(depth):
        if depth == 0:
            return draw(_leaves)
        form = draw(_forms)
        return form.format(a=nested(depth - 1), b=nested(depth - 1) if "{b}" in form else None)

    return nested(depth)
