"""A module for each kind of file: `read` gives drafts, and `write` the parts that edits change."""
