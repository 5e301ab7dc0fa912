# The paper's notch is a fit of the mains fundamental here: a notch filter would ring through so short an epoch.
version: 1
name: freche
steps:
  - channels
  - pulses
  - realign
  - epoch: {trainMs: 300}
  - screen
  - reference
  - baseline
  - reject
  - decay: {remover: power-law}
  - mains: {harmonics: 1}
  - bandpass
  - average
