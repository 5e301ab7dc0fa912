# Schreiner et al. 2024: the central sulcus from both hands. docs/papers.md says how to run it.
version: 1
recordings: schreiner-data
job: ssep
join: hand
