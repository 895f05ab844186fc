import pytest


@pytest.fixture(scope="session")
def mended():
    """The text with the first suggestion of each underlined finding, or of each certain one."""

    def mend(checker, text, only_certain=False):
        for finding in reversed(checker.check(text)):
            if finding.underlined and finding.suggestions and (finding.certain or not only_certain):
                text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
        return text

    return mend
