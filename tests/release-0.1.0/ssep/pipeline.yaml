version: 1
name: schreiner
steps:
  - channels:
      electrodes: ''
      eeg: []
      notEeg: []
      bad: []
  - gain:
      gain: 1
  - noisy:
      threshold: 6
      robust: true
      lowHz: 0.5
      highHz: 30
  - pulses:
      event: ''
      fromSignal: false
      pairMs: 0
  - delay:
      triggerDelay: 0
  - epoch:
      fromMs: -250
      toMs: 450
      avoidPulses: false
      trainMs: 0
  - screen:
      recoveryMs: 10
      spareShare: 0.2
  - average:
      enoughTrials: 1
  - bridge:
      fromMs: -1
      toMs: 4
  - notch:
      frequencyHz: auto
      harmonics: 6
      widthHz: 2
  - butterworth:
      lowHz: 20
      highHz: 300
      order: 4
      stop: false
  - crop:
      fromMs: -100
      toMs: 300
  - baseline:
      fromMs: -100
      toMs: -5
  - reference:
      to:
        - average
  - boxcar:
      widthMs: 3
plugins:
  brainvision:
    encoding: float32
    orientation: multiplexed
  peak:
    halfWidthMs: 5
    firstFromMs: 17
    firstToMs: 26
    lastMs: 50
    balance: true
  spectral:
    fromMs: 16
    toMs: 50
    sigma: 4
    balance: true
bundles:
  org.pulsebench.formats: 0.1.0
  org.pulsebench.mapper.peak: 0.1.0
  org.pulsebench.mapper.spectral: 0.1.0
  org.pulsebench.steps: 0.1.0
