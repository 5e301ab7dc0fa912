# Blinks are smooth over the scalp, so SOUND keeps them. Here ICA removes them first.
version: 1
name: ica-denoise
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
  - mne-ica.py: {eyes_only: true}
  - denoise-sound.py
  - denoise-sspsir.py
  - notch: {harmonics: 1, widthHz: 4}
  - butterworth: {lowHz: 0, highHz: 100}
  - interpolate
  - reference: {to: average}
  - baseline: {fromMs: -500, toMs: -10}
  - average
