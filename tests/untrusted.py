"""What no parameter, flag or callback should choke on."""

from hypothesis import strategies as st

BAD_TEXTS = (
    "",
    " ",
    "nan",
    "-inf",
    "1e999",
    "1e308",
    "1e-320",
    "-1",
    "9" * 5000,
    "word",
    "long text " * 2000,
    "[1, {}]",
    "<b>=1+1</b>{0}%s\n",
    "\x00",
    "²",
)
BAD_JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.sampled_from([*BAD_TEXTS, "\ud800", 10**400]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=3),
    max_leaves=5,
)
