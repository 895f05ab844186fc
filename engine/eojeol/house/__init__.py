"""House style: what a team allows, prefers and leaves unchecked, on top of the standard."""
