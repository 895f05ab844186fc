"""The checks: a file for each kind of finding.

Each proposes repairs, and one measure judges them all: a repair's gain is how much cheaper the text
reads with it, between the same neighbours, less the price of the slip that it undoes.
"""
