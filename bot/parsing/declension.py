"""Lists the case forms of a word in a Russian place name.

A stemmer would be too loose here: it makes one word of «Дания» and «данные», and of «Мали» and «мало».
"""

_CONSONANTS = "бвгджзклмнпрстфхцчшщ"
_SHORTEST_DECLINED = 3
_SHORTEST_PLURAL = 5
"""A shorter name in -и, such as «Чили», is foreign and has one form."""

# The first ending that fits is taken. A form too many does no harm, because nobody types it.
_OTHER_ENDINGS = {
    "ая": "ой ую",
    "ый": "ого ому ым ом",
    "кий": "кого кому ким ком",
    "ое": "ого ому ым им ом",
    "ые": "ых ым ыми",
    "ие": "их им ими",
    "ье": "ья ью ьем",
    "ова": "овы ове ову овой овов овах овам овами",
    "а": "ы и е у ой ей",
    "я": "и е ю ей",
    "й": "я ю ем е и",
    "ь": "я ю ем е и ью",
}
_PLURAL_ENDINGS = ("", "ов", "ев", "ах", "ях", "ам", "ям", "ами", "ями")
_MASCULINE_ENDINGS = ("а", "у", "ом", "ем", "е")


def case_forms(word: str) -> set[str]:
    """Returns a word in all its cases. It must be in the nominative, and in lower case."""
    if word.isascii() or len(word) < _SHORTEST_DECLINED:
        return {word}
    for ending, others in _OTHER_ENDINGS.items():
        if word.endswith(ending):
            stem = word.removesuffix(ending)
            return {word, *(stem + other for other in others.split())}
    if word[-1] in "ыи" and len(word) >= _SHORTEST_PLURAL:
        return {word, *(word[:-1] + ending for ending in _PLURAL_ENDINGS)}
    if word[-1] in _CONSONANTS:
        return {word, *(word + ending for ending in _MASCULINE_ENDINGS)}
    return {word}
