"""The released members of the scoring core that are now elsewhere still work."""

from bot.radio.qso import Setup
from tests.support.samples import event, knowing, qsos, record


def scored():
    from bot.scoring.scorer import Scorer

    scorer = Scorer(event(), knowing("RA9CZZ"))
    return scorer, scorer.entry(qsos(record("RA3AZZ", "2027-01-11"))[0])


def test_the_scorers_old_members():
    scorer, entry = scored()
    assert scorer.stranger.among(("russia",)) is None
    assert scorer.plainly(scorer.stranger).among(("russia",)) is False
    assert scorer.applicant_in(Setup()).among(("russia",)) is True
    assert scorer.applicant_in(Setup(own="DL/RA9CZZ")).among(("russia",)) is False
    assert scorer.subject(entry.qso).in_region("MA").truth is True
    assert scorer.thing("bands", entry) == "20m"


def test_the_rulebooks_old_members():
    scorer, entry = scored()
    book = scorer.book
    case = entry.appraisal.case
    assert book.stretch(entry.qso.time) == case.stretch
    assert book.holds(scorer.event.rules.points[0], case) is True
    assert book.standing(case.station.findings) is case.station


def test_an_appraisal_by_its_old_names():
    from bot.scoring.appraisal import Appraisal, Sum

    _, entry = scored()
    assert entry.appraisal.hoped.value == 10
    case = entry.appraisal.case
    assert case.station.without_word().among(("club",)) is True
    made = Appraisal(case, "cw", None, None, Sum(), hoped=Sum(), weights=(), relevant=True, on_word=True)
    assert made.on_word
