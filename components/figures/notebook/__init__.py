"""The pages' figures, completed with the labels, keys and hover text that a page draws by script."""
