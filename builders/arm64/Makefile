# `sam build` does not tell make the architecture, so the template picks this folder by it.
build-%:
	@python3 "$$(dirname "$(strip $(MAKEFILE_LIST))")/../../tools/package.py" $* "$(ARTIFACTS_DIR)" arm64
