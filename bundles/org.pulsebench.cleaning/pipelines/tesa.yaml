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
  - remark:
      text: >-
        This departs from TESA's example in that no person confirmed the components; markers were realigned, and faulty
        traces were left out; a baseline was subtracted in place of each whole trial's mean; Wiener estimation replaced
        the kurtosis of channels, and amplitude the joint probability of trials; the pulse was bridged and left out of
        each ICA in place of being set to zero; and the notch came before the band-pass, after a fit of the steady
        mains.
  - average
