# SOUND and then SSP-SIR, with the values of mne-denoise's examples. The steps round them are those of the pipeline tesa.
version: 1
name: denoise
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
  - denoise-sound.py
  - denoise-sspsir.py
  - notch: {harmonics: 1, widthHz: 4}
  - butterworth: {lowHz: 0, highHz: 100}
  - interpolate
  - reference: {to: average}
  - baseline: {fromMs: -500, toMs: -10}
  - average
