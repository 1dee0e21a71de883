"""Where the released names of cli are now."""

NAMES = {
    "bot.cli.inputs:Entrant": "bot.service.scores.unstored:Applicant",
}

MEMBERS = {
    "bot.cli.inputs:Inputs.entrant": "bot.released.cli:entrant",
    "bot.cli.inputs:Inputs.shelf": "catalogue",
}
