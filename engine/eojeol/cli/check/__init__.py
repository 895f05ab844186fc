"""`eojeol check`: finds the files, has them examined, and reports or mends what is found.

Imports run one way, from the top of this list to the bottom:

command, flags                      one run, and its arguments
interactive/, dispatching, pool     who examines a file: the user at a prompt, this process or a worker
examining, cached_findings          the work on one file
formats/, tally, progress           what is printed
options, outcome, unknown_nouns     what goes into that work, and what comes of it
files/, documents                   which files there are, and their text
"""
