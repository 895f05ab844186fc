"""`python -m eojeol_ls`, for where the command `eojeol-ls` is not on PATH."""

from eojeol_ls.main import main

main()
