# TESA's rules stand in for ICLabel, whose weights cannot be shipped. She et al. do not mention the
# first ICA or the decay step: --set ica#1.enabled=false and --set fit-and-remove-decay.enabled=false leave them out.
version: 1
name: aaratep
steps:
  - channels
  - pulses
  - realign
  - epoch: {fromMs: -1000, toMs: 1500, avoidPulses: true, trainMs: 300}
  - screen
  - autoregressive
  - resample
  - baseline: {fromMs: -500, toMs: -10}
  - outliers
  - piecewise
  - wiener
  - reference: {to: average}
  - ica
  - rules: {rules: [blink, gaze]}
  - subtract
  - sound
  - fit-and-remove-decay
  - autoregressive
  - notch: {harmonics: 1, widthHz: 4}
  - ica
  - rules
  - subtract
  - butterworth: {lowHz: 0, highHz: 200}
  - reference: {to: average}
  - baseline: {fromMs: -500, toMs: -10}
  - average
