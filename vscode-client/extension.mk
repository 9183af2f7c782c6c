# Included by the root Makefile, so paths start at the repository's root.

VSIX := dist/ll1.vsix
CLIENT_MODULES := vscode-client/node_modules/.package-lock.json
EDITOR_MODULES := tests/editors/node_modules/.package-lock.json
VIZ := vscode-client/node_modules/@viz-js/viz/dist/viz-global.js
VENDORED_VIZ := server/ll1/report/views/assets/vendor/viz-global.js
# One topic: make test-editor EDITOR_TESTS=neovim.test.mjs
EDITOR_TESTS ?= *.test.mjs

.PHONY: vsix lint-extension test-extension test-editor screenshots editors vendor

vsix: $(ENV) $(CLIENT_MODULES)
	rm -rf vscode-client/dist
	$(BIN)/python vscode-client/scripts/bundle_server.py
	npm --prefix vscode-client run --silent build
	@mkdir -p $(dir $(VSIX))
	cd vscode-client && node_modules/.bin/vsce package --out ../$(VSIX) --readme-path dist/README.md \
		--no-dependencies --no-rewrite-relative-links --allow-missing-repository --skip-license

lint-extension: $(CLIENT_MODULES)
	npm --prefix vscode-client run --silent lint
	@cmp -s $(VIZ) $(VENDORED_VIZ) || { echo "$(VENDORED_VIZ) is not the locked version: run make vendor"; exit 1; }

test-extension: $(CLIENT_MODULES)
	npm --prefix vscode-client test --silent
	npm --prefix vscode-client run --silent test:grammar

test-editor: test-extension editors
	cd tests/editors && node --test-reporter=spec run.mjs $(EDITOR_TESTS)

screenshots: editors
	node tests/editors/screenshots.mjs

# `ll1 report` must draw graphs where there is no Node, so the Python package has a copy of Viz.js.
vendor: $(CLIENT_MODULES)
	cp $(VIZ) $(VENDORED_VIZ)

editors: vsix $(EDITOR_MODULES)
	tests/editors/install.sh

%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && npm ci --no-audit --no-fund
	@touch $@
