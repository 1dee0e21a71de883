"""Mends one-letter slips in the words that rules are made of."""

from rapidfuzz.distance import OSA

_WORDS = """
    выше очков баллов связей связи радиосвязи радиосвязей диплом диплома диапазон диапазона диапазоне
    диапазоны диапазонах диапазонов станции станций станциями радиостанции радиостанций радиостанциями
    радиолюбителей радиолюбителями области необходимо набрать получения выполнения повторные повторы
    различных разных удваиваются утраиваются умножаются засчитываются начисляется выдается излучения
    модуляции активности соискателей специальными обязательна спутник января февраля апреля августа сентября
    октября ноября декабря points contacts stations amateurs different required necessary doubled diploma
    certificate applicants satellite repeater minimum january february august september october november
    december
""".split()
"""No word that limits a rule in another way may be one letter away from any of these."""
_SHORTEST = 5


def word_meant_by(word: str) -> str:
    """Returns the known word that an unknown lower-case one is a slip for, or an empty string."""
    if len(word) < _SHORTEST:
        return ""
    alike = (known for known in _WORDS if known[0] == word[0])
    return next((known for known in alike if OSA.distance(known, word, score_cutoff=1) == 1), "")
