# She et al. adapt AARATEP, and do not say whether they kept its first ICA and its decay step:
# --set ica#1.enabled=false and --set fit-and-remove-decay.enabled=false leave them out.
version: 1
name: she
steps:
  - channels
  - pulses
  - realign
  - epoch: {fromMs: -1000, toMs: 1500, avoidPulses: true, trainMs: 300}
  - screen
  - autoregressive
  - resample
  - baseline: {fromMs: -500, toMs: -10}
  - piecewise
  - wiener: {leastFactor: 1}
  - reference: {to: average}
  - ica
  - iclabel: {eye: 0.9, muscle: 1, brain: 0}
  - subtract
  - sound
  - fit-and-remove-decay
  - autoregressive
  - notch: {harmonics: 1, widthHz: 4}
  - ica
  - iclabel
  - rules: {rules: [twitch], spareLateWaves: false}
  - subtract
  - butterworth: {lowHz: 0, highHz: 200}
  - reference: {to: average}
  - remark:
      text: >-
        This departs from She et al. 2024 in that markers were realigned, and faulty traces were left out; bad channels
        stayed out of the first ICA in place of being interpolated; and the notch followed a fit of the steady mains and
        drew a line across the bridge. They mention neither AARATEP's first ICA nor its decay step. Its later test of
        each channel's amplitude deviation was not run.
  - average
