version: 1
name: gruenwald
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
      to:
        - Cz
        - Pz
  - baseline:
      fromMs: -100
      toMs: -5
  - reject:
      startMs: 1.5
      zThreshold: 2
      durationMs: 300
      warmUpTrials: 10
      judgeWarmUp: true
  - average:
      enoughTrials: 20
  - decay:
      remover: nnls
  - mains:
      frequencyHz: auto
      harmonics: 500
      skipUntilMs: 30
  - boxcar:
      widthMs: 3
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
  nnls:
    startMs: 2.5
    bins: 200
    exponentials: 200
    fastestTauMs: 1
    slowestTauMs: 1000
    signChanges: 2
    goodFitUv: 2
    residualShare: 0.6
bundles:
  org.pulsebench.decay.nnls: 0.1.0
  org.pulsebench.formats: 0.1.0
  org.pulsebench.steps: 0.1.0
  org.pulsebench.tep: 0.1.0
