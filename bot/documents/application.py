"""An application for an award or a report for a ranking: the QSOs that count, and where to send them."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from bot.documents.attachment import Attachment
from bot.documents.packing import file_stem, packed_adi
from bot.radio.fact import About
from bot.radio.qso import Qso, Site
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit
from bot.scoring.core.facts import affirmed, format_answers
from bot.scoring.core.scorer import Scorer, answers_about
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.collection import claims
from bot.scoring.results.progress import Progress, progress
from bot.scoring.results.verdicts import counted_qsos
from bot.wording.changes import cards
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.progress import award_line, remarks
from bot.wording.rules import how_to_apply
from bot.wording.texts import blocks, bold, joined, lines, plain


class Application(NamedTuple):
    text: Markup
    files: list[Attachment]


def targets(event: Event, scorer: Scorer | None = None) -> list[str]:
    """The ids of the event's awards and rankings; with `scorer`, of those open to its applicant."""
    whom = {prize.id: prize.award.applicant for prize in event.prizes}
    whom |= {name: ranking.applicant for name, ranking in event.rules.rankings.items()}
    return [
        name for name, groups in whom.items() if scorer is None or scorer.applicant.among(groups) is not False
    ]


def default_target(standing: Progress) -> str:
    """The first award that is earned, at its highest tier; else the leading one."""
    earned = [award.prize for award in standing.awards.values() if award.earned]
    if earned:
        return [prize for prize in earned if prize.name == earned[0].name][-1].id
    return standing.lead.prize.id if standing.lead else next(iter(standing.awards or standing.event.rankings))


def target_name(names: Names, event: Event, target: str) -> Markup:
    prize = next((prize for prize in event.prizes if prize.id == target), None)
    return names.award(prize) if prize else names.t("report-for", ranking=names.ranking(event, target))


def _self_contained(qso: Qso, scorer: Scorer) -> Qso:
    """With the user's word and home written in, so that the QSO scores the same anywhere."""
    knowledge, setup = scorer.knowledge, qso.setup

    def with_answers(site: Site, call: str) -> Site:
        word = answers_about(call, site.said, knowledge)
        said = affirmed(word)
        if (region := said.get(About.REGION)) and region != (site.district[:2] or site.state):
            site = site._replace(state=region, district="", qth="")
        return site._replace(district=said.get(About.DISTRICT, site.district), said=format_answers(word))

    own, here = scorer.own_station(setup)
    # A QSO of a call that the user counts as theirs goes under their own; the operator stays on record.
    setup = setup._replace(own=own, here=with_answers(here, own))
    return qso._replace(there=with_answers(qso.there, qso.call), setup=setup)


class _Counted(NamedTuple):
    tally: Tally
    rows: list[tuple[Qso, Number]]
    credits: dict[Qso, dict[Credit, None]]
    """What each QSO is claimed for, where places are counted."""


def _counted(scorer: Scorer, batches: Iterable[list[Qso]], measures: list[int]) -> _Counted:
    """Only confirmed QSOs, where cards are needed. The amounts are those of the first measure."""
    tally, amounts, credits = Tally(), Counter[Qso](), dict[Qso, dict[Credit, None]]()
    claimed: dict[int, list[Qso]] = {at: [] for at in measures if scorer.ignores_repeats(at)}
    rows: dict[Qso, Number] = {}
    for batch in batches:
        tally.include(scorer.tally(batch))
        for at, held in claimed.items():
            held[:] = {claim.qso for claim in claims(scorer, [held, batch], at)}
        if len(claimed) < len(measures):
            rows |= counted_qsos(scorer, batch, [at for at in measures if at not in claimed])
    for at, held in claimed.items():
        for credit, qso, confirmed in claims(scorer, [held], at):
            if confirmed or not scorer.rulebook.measures[at].cards:
                credits.setdefault(qso, {})[credit] = None
                amounts[qso] += at == measures[0]
    if measures[0] in claimed:
        rows = dict.fromkeys(rows, 0)
    return _Counted(tally, [(qso, rows.get(qso) or amounts[qso]) for qso in {*rows, *credits}], credits)


def apply_for(
    scorer: Scorer, batches: Iterable[list[Qso]], target: str, names: Names, scratch: Path, now: int
) -> Application:
    from bot.documents.extract import log_extract  # imported on first use: it is large

    t, event, call = names.t, scorer.event, scorer.knowledge.callsign
    award = progress(scorer, Tally()).awards.get(target)
    if award:
        parts = list(award.goal.counted())
        measures = [part.measure or POINTS for part in (parts[-1:] + parts[:-1])]
        apply = award.prize.award.apply or event.rules.apply
    else:
        measures = [scorer.rulebook.measure_of(event.rankings[target])]
        apply = event.rankings[target].apply
    tally, rows, given = _counted(scorer, batches, measures)
    bases = {
        qso: plain(joined([joined(in_full(names, credit) for credit in credits), cards(names, qso)], "; "))
        for qso, credits in given.items()
    }
    needs_cards = scorer.rulebook.measures[measures[0]].cards
    rows.sort(key=lambda row: (row[0].time, row[0].call, row[0]))
    reached, name = progress(scorer, tally), target_name(names, event, target)
    head = joined([bold(event.title(t.lang)), name], " · ")
    if not rows:
        return Application(
            lines(head, t("export-no-cards" if needs_cards else "export-nothing"), remarks(names, reached)),
            [],
        )

    stem = file_stem(call, event.id, target)
    points = scorer.rulebook.measures[measures[0]].unit == Unit.POINTS
    files = [
        packed_adi(stem, (_self_contained(qso, scorer) for qso, _ in rows), scratch),
        Attachment(
            f"{stem}.xlsx", log_extract(names, scorer, name, rows, scratch, points=points, bases=bases)
        ),
    ]
    text = blocks(
        lines(
            head,
            t("export-contents", n=len(rows)),
            t("export-confirmed") if needs_cards else None,
            award_line(names, reached, reached.awards[target], now) if award else None,
            remarks(names, reached) if points else None,
        ),
        lines(
            t(
                "export-where",
                how=how_to_apply(names, event, apply, now) if apply else t("export-see-source"),
            ),
            t("rules-source", url=event.rules.source) if event.rules.source else None,
        ),
    )
    return Application(text, files)
