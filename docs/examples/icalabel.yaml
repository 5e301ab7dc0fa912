# MNE-Python's ICA with mne-icalabel. The steps round it are those of the pipeline tesa.
version: 1
name: icalabel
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
  - mne-ica.py
  - notch: {harmonics: 1, widthHz: 4}
  - butterworth: {lowHz: 0, highHz: 100}
  - interpolate
  - reference: {to: average}
  - baseline: {fromMs: -500, toMs: -10}
  - average
