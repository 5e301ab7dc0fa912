# The pipeline "freche", which here measures the artifact before it removes it. Time zero stays at
# the marker, since the delay of the amplifier is to be seen.
version: 1
name: freche-artifact
steps:
  - channels
  - pulses
  - epoch: {trainMs: 300}
  - screen
  - reference
  - baseline
  - reject
  - artifact-shape
  - decay: {remover: power-law}
  - mains: {harmonics: 1}
  - bandpass
  - average
