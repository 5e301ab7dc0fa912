# TESA's rules stand in for ICLabel, so this needs no weights. The pipeline "she" uses ICLabel.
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
  - remark:
      text: >-
        This departs from AARATEP in that TESA's rules stood in for ICLabel; markers were realigned, and faulty traces
        and outlying trials were left out; its test of each channel's amplitude deviation was not run; bad channels
        stayed out of the first ICA in place of being interpolated; the notch followed a fit of the steady mains and
        drew a line across the bridge; and the baseline was subtracted again at the end.
  - average
