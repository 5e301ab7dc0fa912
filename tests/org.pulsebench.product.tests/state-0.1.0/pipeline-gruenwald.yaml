version: 1
name: gruenwald (edited)
steps:
  - channels
  - pulses
  - realign
  - epoch:
      trainMs: '300'
  - screen
  - reference
  - baseline
  - reject
  - average
  - decay:
      remover: power-law
  - mains
  - boxcar
plugins: {}
bundles: {}
