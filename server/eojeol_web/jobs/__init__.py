"""What the page asks of the engine. It knows no HTTP, so the static site runs it in the browser."""
