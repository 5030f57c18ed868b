"""Scallop beside its peers. Each subpackage is a benchmark, with a function `run(bench: Bench) -> Report`."""
