"""Writes what `qsobot rank --out` leaves in its folder: each entrant's check, and the diplomas."""

from argparse import Namespace

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.locking import sole_use
from bot.cli.output import qso_cells, table_lines, warn
from bot.cli.register import Holder, registered
from bot.documents.diploma import BadPictureError, Diploma, draw_diploma, prepared_background
from bot.documents.packing import file_stem
from bot.rules.event import Event
from bot.scoring.results.checked_report import CheckedReport
from bot.scoring.results.progress import AwardProgress
from bot.wording.names import Names
from bot.wording.texts import plain


def _check_text(names: Names, event: Event, report: CheckedReport) -> str:
    """Returns an entrant's figures and findings. It takes nothing from the stations' records."""
    t = names.t
    lines = [f"{event.title(t.lang)}: {report.call}", ""]
    found = {(figure.ranking, figure.call): figure.amount for figure in report.found}
    for claim in report.claimed:
        unit = event.rankings[claim.ranking].by
        line = t(
            "cli-check-figures",
            ranking=names.ranking(event, claim.ranking),
            call=claim.call,
            found=names.amount(unit, found.get((claim.ranking, claim.call), 0)),
            claimed=names.amount(unit, claim.amount),
        )
        lines.append(plain(line))
    if report.unclaimed:
        lines.append(plain(t("cli-check-unclaimed", n=report.unclaimed)))
    for award in report.earned:
        lines.append(plain(t("cli-check-earned", award=names.award(award.prize))))
    rows = []
    for qso, finding, _, differs_in in report.checked:
        rows.append([*qso_cells(qso), plain(t(f"cli-finding-{differs_in or finding}"))])
    return "\n".join([*lines, "", *table_lines(plain(t("cli-check")), rows), ""])


def _background(args: Namespace, inputs: Inputs) -> bytes | None:
    if not args.background:
        return None
    try:
        return prepared_background(args.background)
    except BadPictureError as error:
        raise CommandError(f"{args.background}: {plain(inputs.t(f'picture-{error.kind}'))}") from None


def _figure(names: Names, award: AwardProgress) -> str:
    if award.goal.measure is None:
        return ""
    return plain(names.figure(award.goal.goal, award.goal.valid))


def _write_diplomas(args: Namespace, inputs: Inputs, event: Event, reports: list[CheckedReport]) -> None:
    """Numbers the diplomas in the register, and only then draws them."""
    t = inputs.t
    background = _background(args, inputs)
    earned = {Holder(report.call, award.prize.id): award for report in reports for award in report.earned}
    register_path = args.out / f"{file_stem(event.id, 'register')}.csv"
    for holder, issue in registered(register_path, earned, inputs.now).items():
        award = earned.get(holder)
        if not award:
            warn(plain(t("cli-no-longer-earned", call=holder.call, number=str(issue.number))))
            continue
        diploma = Diploma(
            event_title=event.title(t.lang),
            award=plain(inputs.names.award(award.prize)),
            callsign=holder.call,
            figure=_figure(inputs.names, award),
            number=str(issue.number),
            issued=issue.issued,
            issuer=args.issuer or "",
            kind="user" if inputs.event_from_file else "official",
            evidence=plain(t("cli-evidence-trusted" if args.trust_own_log else "cli-evidence-logs")),
            link="",
        )
        file = draw_diploma(t, diploma, background)
        (args.out / f"{file_stem(event.id)}_{file.name}").write_bytes(file.content)
    warn(plain(t("cli-wrote-diplomas", n=len(earned), path=str(register_path))))


def write_papers(args: Namespace, inputs: Inputs, event: Event, reports: list[CheckedReport]) -> None:
    """Writes the files in place of those from an earlier run."""
    with sole_use(args.out):
        if args.diplomas:
            _write_diplomas(args, inputs, event, reports)
        for report in reports:
            path = args.out / f"{file_stem(event.id, report.call, 'check')}.txt"
            path.write_text(_check_text(inputs.names, event, report), encoding="utf-8")
    warn(plain(inputs.t("cli-wrote-checks", n=len(reports), path=str(args.out))))
