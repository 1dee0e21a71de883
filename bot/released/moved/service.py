"""Says where the released names of the service layer are. The package's docstring explains the tables."""

MODULES = {
    "bot.chat.jobs": "bot.service.jobs",
    "bot.chat.library": "bot.service.events.library",
    "bot.chat.limits": "bot.service.runtime.limits",
    "bot.chat.roster_downloads": "bot.service.events.roster_downloads",
    "bot.chat.scores": "bot.service.scores.tallies",
    "bot.chat.services": "bot.service.runtime.services",
    "bot.chat.shelf": "bot.service.events.catalogue",
    "bot.chat.workers": "bot.service.runtime.workers",
}

NAMES = {
    "bot.chat.jobs.importing:Outcome": "bot.released.importing:Outcome",
    "bot.chat.jobs.importing:store_shares": "bot.released.importing:store_shares",
    "bot.chat.jobs.reviewing:best_doubts": "bot.released.reviewing:best_doubts",
    "bot.chat.jobs.reviewing:verdict_page": "bot.released.reviewing:verdict_page",
    "bot.chat.jobs.totals:tally_changes": "bot.released.importing:tally_changes",
    "bot.chat.library:stored_roster": "bot.service.events.roster_store:stored_roster",
    "bot.chat.roster_downloads:RosterRefusedError": "bot.service.runtime.downloading:RefusedError",
    "bot.chat.shelf:Shelf": "bot.service.events.catalogue:Catalogue",
    "bot.chat.scores:Hunter": "bot.service.scores.scoring_input:ScoringInput",
    "bot.chat.jobs.importing:stage_share": "bot.released.shares:stage_share",
    "bot.chat.jobs.totals:tally_log": "bot.released.shares:tally_log",
    "bot.chat.jobs.warm_up:warm_up": "bot.released.shares:warm_up",
    "bot.chat.jobs.asking:Asked": "bot.released.one_more:Asked",
    "bot.chat.jobs.asking:ask_events": "bot.released.one_more:ask_events",
    "bot.chat.jobs.asking:doubts_of_call": "bot.released.one_more:doubts_of_call",
    "bot.chat.library:checked_event": "bot.service.events.event_files:checked_event",
}

MEMBERS = {
    "bot.service.scores.tallies:Scores.carry_over": "bot.released.importing:carry_over",
    "bot.service.events.library:Library.shelf": "catalogue",
    "bot.service.scores.tallies:Scores.hunter": "input_for",
    "bot.service.scores.tallies:Scores.tallies": "bot.released.service:tallies",
    "bot.service.scores.tallies:Scores.progress": "bot.released.service:progress",
    "bot.service.runtime.context:RequestContext.hunter": "scoring_input",
    "bot.service.runtime.workers:Workers.share_out": "bot.released.shares:share_out",
    "bot.service.scores.scoring_input:ScoringInput.stamp": "bot.released.service:stamp",
}
