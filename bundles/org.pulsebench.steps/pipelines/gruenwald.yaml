# The paper re-references first. Doing it after screening gives the same numbers,
# and keeps a clipped or flat channel out of the reference.
version: 1
name: gruenwald
steps:
  - channels
  - pulses
  - realign
  - epoch: {trainMs: 300}
  - screen
  - reference
  - baseline
  - reject
  - average
  - decay: {remover: nnls}
  - mains
  - boxcar
