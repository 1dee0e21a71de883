"""Whatever event file passes the check can be scored, priced, advised on, drawn, exported and worded.

Set QSOBOT_EVENT_SEEDS to a range such as `100-2000` to try more files.
"""

import json
import os
import pickle
import random
import unicodedata
from io import BytesIO
from zipfile import ZipFile

import icalendar
import pytest
import yaml
from PIL import Image

from bot.documents.application import apply_for, default_target, targets
from bot.documents.calendar import calendar_file
from bot.documents.card import draw_card
from bot.documents.card_data import gather
from bot.documents.count_card import draw_count_card, gather_credits
from bot.matching.copies import fold
from bot.radio.qso import DAY, moment
from bot.rules.loading import json_schema
from bot.rules.problems import FileProblemsError
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.doubts import doubts_about, own_doubts
from bot.scoring.results.progress import deciding_qsos, progress
from bot.scoring.results.ranking import figures, tables
from bot.scoring.results.verdicts import verdicts
from bot.scoring.what_if import advice
from bot.scoring.what_if.gains import advances, exhausted_slots, gain_of
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.spot_value import SpotValuer
from bot.scoring.what_if.worth import gives, worth
from bot.service.events.event_files import checked_event
from bot.wording import progress as progress_wording
from bot.wording.advice import plan_text
from bot.wording.air import gain_lines
from bot.wording.names import Names
from bot.wording.rules import essentials, rules_text
from bot.wording.texts import LANGUAGES, Texts, plain
from bot.wording.verdicts import verdict_lines
from bot.wording.worth import gives_block, past_line, worth_block, worth_brief
from tests.scoring.samples import history_of
from tests.support.random_events import CALLS, random_event_file
from tests.support.samples import at, knowing, qsos, record

SEEDS = range(*map(int, os.environ.get("QSOBOT_EVENT_SEEDS", "0-30").split("-")))
TODAY = at("2026-12-05")
LONGEST_TEXT = 100_000


def checked_or_none(seed):
    try:
        return checked_event(random_event_file(seed))
    except FileProblemsError:
        return None


def random_log(rng, start):
    records = []
    for call in rng.choices([*CALLS, "RZ100QZ", "RA3AZZ/MM"], k=25):
        when = moment(start + rng.choice([0, 60, 3600, DAY]))
        more = rng.choice([{}, {}, {"state": "TX"}, {"cnty": "MO-21"}, {"gridsquare": "KO85"}])
        more |= rng.choice([{}, {"lotw_qsl_rcvd": "Y"}, {"contest_id": "X"}, {"prop_mode": "SAT"}])
        band = rng.choice(["160m", "40m", "20m", "2m", ""])
        mode = rng.choice(["CW", "SSB", "FT8", ""])
        records.append(record(call, f"{when:%Y-%m-%d %H:%M}", band, mode, operator="RA3BZZ", **more))
    return fold(qsos(*records))


class Trial:
    """One applicant in one edition. Each `*_texts` method yields what the bot would say."""

    def __init__(self, event, seed):
        self.rng = random.Random(seed)
        self.event = self.rng.choice(event.editions(TODAY)[-2:])
        start = min(max(self.event.period.start, TODAY - 5 * DAY), self.event.period.end - 60)
        self.now = self.rng.choice([TODAY, min(max(start, 0), at("2090-01-01"))])
        self.log = random_log(self.rng, start)
        rosters = self.rng.choice([{}, {"club": CALLS[:2]}])
        self.knowledge = knowing(self.rng.choice(["DL5ZZZ", "RA3AZZ", "R100ZZ", "W5ZZZ", ""]), **rosters)
        self.scorer = Scorer(self.event, self.knowledge, everything=True)
        self.tally = self.scorer.tally(self.log)
        self.progress = pickle.loads(pickle.dumps(progress(self.scorer, self.tally)))
        self.names = [Names(Texts(lang, "Asia/Kamchatka"), {}) for lang in LANGUAGES]

    def history(self, station):
        return history_of(self.log, station)

    def score_texts(self):
        earned = [prize_id for prize_id, award in self.progress.awards.items() if award.earned]
        deciding_qsos(self.scorer, iter(sorted(self.log, key=lambda qso: qso.time)), earned)
        own_doubts(self.scorer)
        doubts_about(self.scorer, self.history("RZ100QZ").qsos)
        standings = tables(self.event, figures(self.scorer, self.tally))
        for names in self.names:
            yield rules_text(names, self.event, self.knowledge.rosters, self.now)
            yield essentials(names, self.event)
            yield progress_wording.summaries(names, [(self.progress, self.progress.count)], self.now)
            yield progress_wording.brief(names, self.progress, self.now)
            for award in self.progress.awards.values():
                yield progress_wording.award_line(names, self.progress, award, self.now)
            for verdict in verdicts(self.scorer, self.log):
                yield verdict_lines(names, self.event, verdict)
            for name, rows in standings.items():
                yield from (names.amount(self.event.rankings[name].by, row.figure.amount) for row in rows)

    def price_texts(self):
        valuer = SpotValuer([self.event], self.knowledge.rosters)
        for call in self.rng.sample([*CALLS, "RZ100QZ"], 3):
            question = Question(call, self.rng.choice(["", "30m", "70cm"]), self.rng.choice(["", "SSB"]))
            history = self.history(call.partition("/")[0])
            value = worth(self.scorer, question, self.now, history)
            after = progress(self.scorer, self.tally.changed(value.before, value.after))
            gain = gain_of(self.scorer, self.tally, history, value.best.qso)
            advances(gain)
            exhausted_slots(self.scorer, history)
            valuer.of(call, "20m", question.mode, self.now)
            for names in self.names:
                yield from gain_lines(names, [gain])
                if self.event.rules.points:
                    yield worth_brief(names, value, self.progress, after, self.now)
                    yield worth_block(names, value, self.progress, after, self.now)
                    yield past_line(names, self.event, value, self.now)
        for names in self.names:
            yield gives_block(names, gives(self.scorer, self.now), self.progress, self.now)

    def advice_texts(self):
        if not self.event.prizes or self.event.state(self.now) == "ended":
            return
        planner = advice.Planner(self.scorer, self.tally, self.history, advice.Habits(), self.now)
        plan = planner.plan(self.rng.choice(self.event.prizes).id)
        assert all(step.gain > 0 for step in plan.steps)
        for names in self.names:
            yield plan_text(names, self.event, plan, {self.event.id: self.event}, self.now)

    def application_texts(self, scratch):
        chosen = [default_target(self.progress), self.rng.choice(targets(self.event))]
        for names, target in zip(self.names, chosen, strict=True):
            application = apply_for(self.scorer, [self.log], target, names, scratch, self.now)
            if application.files:
                assert ZipFile(BytesIO(application.files[-1].content)).testzip() is None
            yield application.text

    def card(self):
        names = self.rng.choice(self.names)
        if self.event.rules.points:
            return draw_card(gather(self.scorer, [self.log], self.now), names)
        credits = gather_credits(self.scorer, [self.log], default_target(self.progress))
        return draw_count_card(credits, self.knowledge.callsign, names, self.now)


def hidden_characters(text):
    return {char for char in text if unicodedata.category(char) in ("Cc", "Cf")} - {"\n"}


@pytest.mark.parametrize("seed", SEEDS)
def test_an_event_that_passes_the_check_can_be_used_in_every_way(seed, tmp_path, monkeypatch):
    monkeypatch.setattr(advice, "MAX_STEPS", 40)
    event = checked_or_none(seed)
    if event is None:
        return  # the test below sees to it that few files are refused
    trial = Trial(event, seed)
    assert 0 <= trial.progress.points <= trial.progress.possible_points
    texts = [*trial.score_texts(), *trial.price_texts(), *trial.advice_texts()]
    texts += trial.application_texts(tmp_path)
    for text in texts:
        assert len(text) < LONGEST_TEXT
        assert not hidden_characters(plain(text))
    assert Image.open(BytesIO(trial.card())).width == 1080
    for names in trial.names:
        calendar = icalendar.Calendar.from_ical(calendar_file(names, [trial.event], trial.now))
        assert all(entry.start < entry.end for entry in calendar.walk("VEVENT"))


def test_most_of_the_files_pass_the_check_and_they_use_every_key():
    passed = [seed for seed in range(100) if checked_or_none(seed)]
    assert len(passed) >= 75
    used = json.dumps([yaml.safe_load(random_event_file(seed)) for seed in passed])
    schema = json_schema()
    keys = set(schema["properties"])
    for model in schema["$defs"].values():
        keys.update(model["properties"])
    assert {key for key in keys if f'"{key}":' not in used} == set()
