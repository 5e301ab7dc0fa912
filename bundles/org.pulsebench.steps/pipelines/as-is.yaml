# For data that was cleaned elsewhere. Screening only marks channels and trials that hold no data.
version: 1
name: as-is
steps:
  - channels
  - pulses
  - epoch: {wholeTrials: true}
  - screen
  - average
  - measure: {checkWith: none}
