"""Puts results into words, in the user's language.

The examples in these modules' docstrings show the English wording, without its HTML tags.
"""
