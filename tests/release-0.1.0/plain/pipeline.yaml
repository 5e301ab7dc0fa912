version: 1
name: plain
steps:
  - channels:
      electrodes: ''
      eeg: []
      notEeg: []
      bad: []
  - pulses:
      event: ''
      fromSignal: false
      pairMs: 0
  - realign:
      searchMs: 5
  - epoch:
      fromMs: -100
      toMs: 700
      avoidPulses: false
      trainMs: 300
  - screen:
      recoveryMs: 50
      spareShare: 0.2
  - reference:
      to: []
  - baseline:
      fromMs: -50
      toMs: -5
  - bridge:
      fromMs: -2
      toMs: 10
  - average:
      enoughTrials: 20
  - measure:
      earlyFromMs: 15
      earlyToMs: 80
      lateFromMs: 80
      lateToMs: 350
      peaks:
        - N15:10-22
        - P30:22-38
        - N45:38-52
        - P60:52-75
        - N100:75-140
        - P180:140-250
      site: ''
      subject: ''
      typeColumn: type
plugins:
  brainvision:
    encoding: float32
    orientation: multiplexed
bundles:
  org.pulsebench.formats: 0.1.0
  org.pulsebench.steps: 0.1.0
  org.pulsebench.tep: 0.1.0
