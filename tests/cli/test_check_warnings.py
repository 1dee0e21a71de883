from bot.cli.main import main
from tests.support.samples import event_text


def test_check_warns_of_an_award_that_nobody_can_earn(tmp_path, capsys):
    path = tmp_path / "days.yaml"
    path.write_text(event_text(awards="{diploma: {stations: 3, station: club}}"))
    assert not main(["check", str(path), "--lang", "en"])
    assert "The rules allow at most 2 different stations." in capsys.readouterr().out
