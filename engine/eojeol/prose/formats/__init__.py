"""A module for each syntax, and for what several of them embed: literals, messages, front matter."""
