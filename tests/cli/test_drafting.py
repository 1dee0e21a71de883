"""`qsobot draft`."""

from bot.cli.main import main
from bot.rules.loading import load_event
from tests.support.regulations import OWLS


def test_it_prints_a_file_that_loads_with_the_rest_as_comments(tmp_path, capsys):
    path = tmp_path / "owls.txt"
    path.write_bytes((OWLS + "За QSO с R200ZZ ночью – 50 очков.").encode("cp1251"))
    assert main(["draft", str(path)]) == 0
    printed = capsys.readouterr().out
    event = load_event(printed.encode())
    assert [rule.value for rule in event.rules.points] == [25, 10, 2]
    comments = " ".join(line[2:].strip() for line in printed.splitlines() if line.startswith("#"))
    assert "Who are члены клуба «Филин»?" in comments
    assert "I did not understand “ночью”. It is left out of the file." in comments
    assert "Самый терпеливый участник" in comments


def test_it_refuses_what_is_no_regulation(tmp_path, capsys):
    for content, reason in ((b"%PDF-1.4", "not text"), (b"Good morning.", "no rules")):
        (tmp_path / "file").write_bytes(content)
        assert main(["draft", str(tmp_path / "file")]) == 1
        assert reason in capsys.readouterr().err
