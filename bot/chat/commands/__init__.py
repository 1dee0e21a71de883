"""The handlers of the chat's commands and buttons, one module for each subject.

`bot.chat.routes` says which handler answers what. A handler calls the service, and words the result.

A command's handler gets the text after the command. A button's data is a verb and its arguments, and its
handler gets each argument as a string. The docstrings spell a button as `verb ARGUMENT...`, where `KEY` is
an event's `key_of`. A button may be old or forged, so a handler checks the arguments, and raises
OutOfDateError for one that means nothing.

In a list of several pages, an empty page number gives the first page as a new message. Any other number
comes from a page button, and its page replaces the message.
"""
