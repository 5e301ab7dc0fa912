version: 1
name: stats
steps:
  - stats:
      formula: RMS~type+distance+(1|subject)
      model: lme
      reml: true
      subject:
        - subject
      where: []
plugins: {}
bundles:
  org.pulsebench.statistics: 0.1.0
