import json

from hypothesis import given
from hypothesis import strategies as st

from bot.cli.output import print_json

VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3),
)


@given(VALUES)
def test_streamed_json_is_what_the_standard_library_writes(capsys, value):
    print_json({"items": iter([value, value]), "none": iter([])})
    expected = json.dumps({"items": [value, value], "none": []}, ensure_ascii=False, indent=2)
    assert capsys.readouterr().out == expected + "\n"
