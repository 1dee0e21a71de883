"""Where the released names of chat are now."""

MODULES = {
    "bot.chat.turn": "bot.chat.context",
}

NAMES = {
    "bot.chat.commands.answers:remember": "bot.released.chat:remember",
    "bot.chat.commands.documents:everything_stored": "bot.released.service:everything_stored",
    "bot.chat.commands.earned:announce": "bot.released.chat:announce",
    "bot.chat.commands.importing:import_qsos": "bot.released.chat:import_qsos",
    "bot.chat.commands.progress:list_dates": "bot.released.chat:list_dates",
    "bot.chat.commands.publishing:preview": "bot.released.chat:preview",
    "bot.chat.commands.rosters:offer": "bot.released.chat:offer",
    "bot.chat.turn:StaleButtonError": "bot.service.runtime.context:OutOfDateError",
    "bot.chat.turn:button_number": "bot.chat.button_data:button_number",
    "bot.chat.turn:button_call": "bot.chat.button_data:button_call",
    "bot.chat.turn:Turn": "bot.released.turn:Turn",
    "bot.chat.routes:Scope": "bot.chat.route:Scope",
}

MEMBERS = {
    "bot.chat.context:Turn.shelf": "catalogue",
}
