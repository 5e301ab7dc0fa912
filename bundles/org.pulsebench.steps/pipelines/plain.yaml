version: 1
name: plain
steps:
  - channels
  - pulses
  - realign
  - epoch: {trainMs: 300}
  - screen
  - reference
  - baseline
  - bridge
  - average
