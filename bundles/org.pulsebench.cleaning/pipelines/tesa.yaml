# The steps "wiener" and "outliers" stand in for TESA's rejection by kurtosis, joint probability and eye.
version: 1
name: tesa
steps:
  - channels
  - pulses
  - realign
  - epoch: {fromMs: -1000, toMs: 1000, avoidPulses: true, trainMs: 300}
  - screen
  - cubic
  - resample
  - baseline: {fromMs: -500, toMs: -10}
  - outliers
  - wiener
  - ica
  - rules: {rules: [twitch]}
  - subtract
  - cubic: {toMs: 15, flankMs: 5}
  - notch: {harmonics: 1, widthHz: 4}
  - butterworth: {lowHz: 1, highHz: 100}
  - ica
  - rules
  - subtract
  - cubic: {toMs: 15, flankMs: 5}
  - interpolate
  - reference: {to: average}
  - baseline: {fromMs: -500, toMs: -10}
  - average
