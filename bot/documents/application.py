"""Makes an application for an award or a report for a ranking: the QSOs that count, and where to send them.

A target is what is applied for. It is the id of an award (or of one tier of it), or of a ranking.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from bot.documents.attachment import Attachment
from bot.documents.claimed_qsos import ClaimedQsos, claimed_qsos
from bot.documents.packing import file_stem, packed_adi
from bot.radio.fact import About
from bot.radio.qso import Qso, Site
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.schema import Apply
from bot.scoring.core.facts import Knowledge, affirmed, answers_about, format_answers
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import Progress, progress
from bot.wording.authors import source_line
from bot.wording.changes import cards
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.progress import award_line, remarks
from bot.wording.rules import how_to_apply
from bot.wording.texts import blocks, bold, joined, lines, plain


class Application(NamedTuple):
    """The message for the user, and the files for the organiser. There are none if no QSO counts."""

    text: Markup
    files: list[Attachment]


class _Terms(NamedTuple):
    """What a target counts, and how it is applied for."""

    measures: list[int]
    """Their indexes in the rulebook, with the main measure first."""
    apply: Apply | None


def targets(event: Event, scorer: Scorer | None = None) -> list[str]:
    """Returns the event's targets. With `scorer`, it leaves out those that are closed to its applicant."""
    open_to = {prize.id: prize.award.applicant for prize in event.prizes}
    for ranking_id, ranking in event.rules.rankings.items():
        open_to[ranking_id] = ranking.applicant
    if scorer is None:
        return list(open_to)
    return [target for target, groups in open_to.items() if scorer.applicant.among(groups) is not False]


def default_target(standing: Progress) -> str:
    """Returns the first earned award at its highest earned tier, or else the leading award.

    If no award is open to the applicant, it is the event's first award or ranking.
    """
    earned = [award.prize for award in standing.awards.values() if award.earned]
    if earned:
        tiers = [prize for prize in earned if prize.name == earned[0].name]
        return tiers[-1].id
    if standing.lead:
        return standing.lead.prize.id
    return next(iter(standing.awards or standing.event.rankings))


def target_name(names: Names, event: Event, target: str) -> Markup:
    """Words a target as the award's name, or as a report for the ranking."""
    for prize in event.prizes:
        if prize.id == target:
            return names.award(prize)
    return names.t("report-for", ranking=names.ranking(event, target))


def _terms_of(scorer: Scorer, target: str) -> _Terms:
    event = scorer.event
    # Progress on an empty tally still tells which measures an award's goal is made of.
    award = progress(scorer, Tally()).awards.get(target)
    if award is None:
        ranking = event.rankings[target]
        return _Terms(measures=[scorer.rulebook.measure_of(ranking)], apply=ranking.apply)
    *extras, main = award.goal.counted()
    measures = [part.measure or POINTS for part in (main, *extras)]
    return _Terms(measures=measures, apply=award.prize.award.apply or event.rules.apply)


def _site_with_answers(site: Site, call: str, knowledge: Knowledge) -> Site:
    """Returns a station's site with the user's answers about that station written into it."""
    answers = answers_about(call, site.said, knowledge)
    said = affirmed(answers)
    region = said.get(About.REGION)
    logged_region = site.district[:2] or site.state
    if region and region != logged_region:
        # The logged district and town would contradict the region that the user has named.
        site = site._replace(state=region, district="", qth="")
    return site._replace(district=said.get(About.DISTRICT, site.district), said=format_answers(answers))


def _self_contained(qso: Qso, scorer: Scorer) -> Qso:
    """Returns the QSO with the user's answers and home written in, so that it scores the same anywhere."""
    # A QSO of a call that the user counts as theirs goes under their own; the operator stays on record.
    own_call, own_site = scorer.own_station(qso.setup)
    here = _site_with_answers(own_site, own_call, scorer.knowledge)
    there = _site_with_answers(qso.there, qso.call, scorer.knowledge)
    return qso._replace(there=there, setup=qso.setup._replace(own=own_call, here=here))


def _bases(names: Names, claimed: ClaimedQsos) -> dict[Qso, str]:
    """Words what each QSO is claimed for and what confirms it, as in "Japan; LoTW"."""
    bases = {}
    for qso, credits in claimed.credits.items():
        credit_names = joined(in_full(names, credit) for credit in credits)
        bases[qso] = plain(joined([credit_names, cards(names, qso)], "; "))
    return bases


def _files(
    scorer: Scorer, claimed: ClaimedQsos, target: str, names: Names, scratch: Path, *, points: bool
) -> list[Attachment]:
    """Returns the claimed QSOs as an ADIF file and as a spreadsheet. `points` says what their amounts are."""
    # The spreadsheet library is large, so it is imported on first use.
    from bot.documents.extract import log_extract

    stem = file_stem(scorer.knowledge.callsign, scorer.event.id, target)
    adif = packed_adi(stem, (_self_contained(qso, scorer) for qso in claimed.amounts), scratch)
    title = target_name(names, scorer.event, target)
    rows = list(claimed.amounts.items())
    spreadsheet = log_extract(
        names, scorer, title, rows, scratch, points=points, bases=_bases(names, claimed)
    )
    return [adif, Attachment(f"{stem}.xlsx", spreadsheet)]


def _where_to_send(names: Names, event: Event, apply: Apply | None, now: int) -> Markup:
    """Says how to apply, as far as the event file tells, and links to the regulation."""
    t = names.t
    how = how_to_apply(names, event, apply, now) if apply else t("export-see-source")
    warning = t("by-a-user") if event.by_a_user else None
    return lines(warning, t("export-where", how=how), source_line(t, event))


def apply_for(
    scorer: Scorer, batches: Iterable[list[Qso]], target: str, names: Names, scratch: Path, now: int
) -> Application:
    """Reads the batches of a log once, and returns the application. Its files are built in `scratch`."""
    t = names.t
    event = scorer.event
    terms = _terms_of(scorer, target)
    main_measure = scorer.rulebook.measures[terms.measures[0]]
    claimed = claimed_qsos(scorer, batches, terms.measures)
    standing = progress(scorer, claimed.tally)
    heading = joined([bold(event.title(t.lang)), target_name(names, event, target)], " · ")
    if not claimed.amounts:
        reason = t("export-no-cards" if main_measure.cards else "export-nothing")
        return Application(text=lines(heading, reason, remarks(names, standing)), files=[])

    counts_points = main_measure.unit == Unit.POINTS
    summary = [heading, t("export-contents", n=len(claimed.amounts))]
    if main_measure.cards:
        summary.append(t("export-confirmed"))
    if target in standing.awards:
        summary.append(award_line(names, standing, standing.awards[target], now))
    if counts_points:
        summary.append(remarks(names, standing))
    return Application(
        text=blocks(lines(*summary), _where_to_send(names, event, terms.apply, now)),
        files=_files(scorer, claimed, target, names, scratch, points=counts_points),
    )
