# For `sam build`: a function that needs only the shared layer is the same on every architecture.
build-%:
	@python3 "$$(dirname "$(strip $(MAKEFILE_LIST))")/../tools/package.py" $* "$(ARTIFACTS_DIR)"
