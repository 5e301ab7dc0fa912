version: 1
name: plain
steps:
  - channels
  - pulses
  - realign
  - epoch
  - screen
  - reference
  - baseline
  - bridge
  - average
