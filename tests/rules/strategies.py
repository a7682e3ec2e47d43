"""Random rules, for property tests."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from rules.terms.registry import TERMS

seeded = settings(derandomize=True, max_examples=100, deadline=None, suppress_health_check=list(HealthCheck))

KNOWN_CONDITIONS = sorted({text for term in TERMS.values() for text in (term.example, *term.typical)})
actions = st.sampled_from(["flag", "notify", "block", "warn", "mute 10m", "mute 1h", "ban 2d", "ban forever"])
endings = st.sampled_from(["", "", " when unknown pass", " when unknown notify", " when unknown block"])


def trees(leaves):
    """A leaf, ("not", tree), or ("and" | "or", tree, tree)."""
    return st.recursive(
        leaves,
        lambda inner: (
            st.tuples(st.just("not"), inner) | st.tuples(st.sampled_from(["and", "or"]), inner, inner)
        ),
        max_leaves=7,
    )


def written(tree):
    if isinstance(tree, str):
        return tree
    word, *parts = tree
    return (
        f"not ({written(parts[0])})"
        if word == "not"
        else f"({written(parts[0])}) {word} ({written(parts[1])})"
    )


def rules(conditions=KNOWN_CONDITIONS):
    return st.builds("{} if {}{}".format, actions, trees(st.sampled_from(conditions)).map(written), endings)
