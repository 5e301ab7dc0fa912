# The paper filters the continuous signal. Filters and references are linear, so here they follow the
# average, which gives the same response for a three-hundredth of the work. The trials are cut
# 150 ms wider on each side, where the filters settle.
version: 1
name: schreiner
steps:
  - channels
  - gain
  - noisy
  - pulses
  - delay
  - epoch: {fromMs: -250, toMs: 450}
  - screen: {recoveryMs: 10}
  - average: {enoughTrials: 1}
  - stimulus
  - bridge: {fromMs: -1, toMs: 4}
  - notch
  - butterworth: {lowHz: 20, highHz: 300, order: 4}
  - crop: {fromMs: -100, toMs: 300}
  - baseline
  - reference: {to: average}
  - boxcar: {widthMs: 2}
