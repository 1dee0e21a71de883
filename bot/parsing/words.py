"""Brings typed text into the form in which it is compared."""

_LONGEST_TEXT = 400
_RUSSIAN_LAYOUT = str.maketrans("qwertyuiop[]asdfghjkl;'zxcvbnm,.", "йцукенгшщзхъфывапролджэячсмитьбю")


def simplified(text: str) -> str:
    """Returns the start of a text in lower case, with single spaces and one spelling of ё and ’."""
    lower = text[:_LONGEST_TEXT].lower().replace("ё", "е").replace("’", "'")
    return " ".join(lower.split())


def in_russian_layout(text: str) -> str:
    """Returns what the same keys would have typed in the Russian layout, for a text that is all Latin."""
    return text.lower().translate(_RUSSIAN_LAYOUT) if text.isascii() else text
