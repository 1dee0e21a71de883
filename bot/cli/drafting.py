"""The `draft` command, which prints the event file that a regulation makes."""

import textwrap
from argparse import Namespace
from pathlib import Path

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.encoding import decode_text
from bot.logs.formats import container_format
from bot.parsing.regulation.drafter import LONGEST_TEXT, Drafter
from bot.radio.cities import city_id
from bot.radio.qso import moment
from bot.rules.draft.draft import Draft
from bot.rules.draft.file import NO_TITLE, file_of, title_of
from bot.rules.problems import FileProblemsError
from bot.rules.word_files import is_word_file, word_text
from bot.wording.draft import question_in_words, unused_texts
from bot.wording.texts import Texts, plain

_MOST_BYTES = 20 * 1024 * 1024
_WIDTH = 100
_ID_WITH_NO_TITLE = "my-event"


def _text_of(t: Texts, path: Path) -> str:
    with path.open("rb") as file:
        raw = file.read(_MOST_BYTES)
    if is_word_file(raw):
        try:
            return word_text(path)
        except FileProblemsError:
            raise CommandError(f"{path}: {plain(t('refused-broken-word'))}") from None
    text = "" if container_format(raw) else decode_text(raw)
    if not text.strip() or "\0" in text:
        raise CommandError(f"{path}: {plain(t('cli-not-a-regulation'))}")
    return text


def _comments(heading: str, items: list[str]) -> list[str]:
    if not items:
        return []
    comments = ["", f"# {heading}"]
    for item in items:
        comments += textwrap.wrap(item, _WIDTH, initial_indent="# - ", subsequent_indent="#   ")
    return comments


def _with_comments(t: Texts, draft: Draft) -> str:
    """Returns the draft's file, followed by its open questions and by the sentences that it does not use."""
    questions = []
    for question in draft.open_questions():
        words = plain(
            question_in_words(t, draft, question) if question.line else t(f"cli-lacks-{question.kind}")
        )
        is_left_out = question.kind in ("doubt", "year")
        questions.append(f"{words} {plain(t('cli-left-out'))}" if is_left_out else words)
    comments = _comments(plain(t("cli-open-questions")), questions)
    comments += _comments(plain(t("cli-not-used")), unused_texts(draft.unused))
    return file_of(draft).decode() + "\n".join(comments)


def draft(args: Namespace) -> None:
    """Prints the event file that is drafted from a regulation."""
    inputs = Inputs(args)
    t = inputs.t
    text = _text_of(t, args.file)
    if len(text) > LONGEST_TEXT:
        raise CommandError(f"{args.file}: {plain(t('own-too-long', characters=LONGEST_TEXT))}")
    drafted = Drafter(moment(inputs.now).date(), inputs.catalogue.sources).draft(_ID_WITH_NO_TITLE, text)
    if not drafted.shown:
        raise CommandError(f"{args.file}: {plain(t('cli-no-rules'))}")
    title = title_of(drafted)
    if title != NO_TITLE and (event_id := city_id(title).strip("-")) not in ("", "all"):
        drafted.id = event_id
    print(_with_comments(t, drafted).rstrip())
