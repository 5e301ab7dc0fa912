# The figures show the raw artifact, so nothing removes it. Time zero stays at the marker, which
# keeps the delay of the amplifier.
version: 1
name: raw-artifact
steps:
  - channels
  - pulses
  - epoch: {toMs: 400}
  - screen
  - baseline
  - artifact-shape
  - bridge
  - average
  - measure: {checkWith: none}
