"""The checks: a file for each kind of finding. Each proposes candidates, and decides nothing.

The constants here limit the search, for speed. What is reported is up to the scorer.
"""
