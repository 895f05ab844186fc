WEB_TOOLS := editors/web/node_modules/.bin
WEB_PACKAGES := editors/web/node_modules/.package-lock.json

.PHONY: site oxt lint-web test-web test-site bench-web

site: $(READY) $(WEB_PACKAGES)
	$(BIN)/python -m release.site

oxt: .venv/installed
	@$(BIN)/python -m release.libreoffice

lint-web: $(WEB_PACKAGES)
	$(WEB_TOOLS)/biome ci --colors=off
	$(WEB_TOOLS)/tsc --project editors/web
	$(WEB_TOOLS)/tsc --project editors/web/site

# SCREENSHOTS=FOLDER keeps pictures there, among them page.png for docs/images.
test-web: $(READY) .venv/web-tools $(WEB_PACKAGES)
	SCREENSHOTS="$(SCREENSHOTS)" $(BIN)/pytest tests/web/served_page_story.py tests/web/clients_story.py

test-site: site .venv/web-tools
	$(BIN)/pytest tests/web/static_page_story.py

bench-web: site .venv/web-tools
	$(BIN)/python -m tests.benchmarks.web $(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))

$(WEB_PACKAGES): editors/web/package-lock.json
	cd editors/web && npm ci --ignore-scripts --no-audit --no-fund

.venv/web-tools: .venv/installed
	@$(STEP) "Installing the tools that test the page" $(INSTALL) '.[dev,web]'
	@touch $@
