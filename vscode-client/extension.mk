# Included by the root Makefile, so paths start at the repository's root.

VSIX := dist/ll1.vsix
CLIENT_MODULES := vscode-client/node_modules/.package-lock.json
EDITOR_MODULES := tests/editors/node_modules/.package-lock.json
# One topic: make test-editor EDITOR_TESTS=neovim.test.mjs
EDITOR_TESTS ?= *.test.mjs

.PHONY: vsix lint-extension test-extension test-editor screenshots editors

vsix: $(ENV) $(CLIENT_MODULES)
	rm -rf vscode-client/dist
	$(BIN)/python vscode-client/scripts/bundle_server.py
	npm --prefix vscode-client run --silent build
	@mkdir -p $(dir $(VSIX))
	cd vscode-client && node_modules/.bin/vsce package --out ../$(VSIX) --readme-path dist/README.md \
		--no-dependencies --no-rewrite-relative-links --allow-missing-repository --skip-license

lint-extension: $(CLIENT_MODULES)
	npm --prefix vscode-client run --silent lint

test-extension: $(CLIENT_MODULES)
	npm --prefix vscode-client test --silent
	npm --prefix vscode-client run --silent test:grammar

test-editor: test-extension editors
	cd tests/editors && node --test-reporter=spec run.mjs $(EDITOR_TESTS)

screenshots: editors
	node tests/editors/screenshots.mjs

editors: vsix $(EDITOR_MODULES)
	tests/editors/install.sh

%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && npm ci --no-audit --no-fund
	@touch $@
