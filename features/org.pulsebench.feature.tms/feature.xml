<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.tms" label="Pulsebench TMS-EEG" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The TEP job, the decay removers and cleaning steps, their comparison, stability, studies, statistics and the simulator.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.core"/>
  </requires>
  <plugin id="org.pulsebench.tep" version="0.0.0"/>
  <plugin id="org.pulsebench.decay.nnls" version="0.0.0"/>
  <plugin id="org.pulsebench.decay.powerlaw" version="0.0.0"/>
  <plugin id="org.pulsebench.decay.classic" version="0.0.0"/>
  <plugin id="org.pulsebench.decay.joint" version="0.0.0"/>
  <plugin id="org.pulsebench.compare" version="0.0.0"/>
  <plugin id="org.pulsebench.cleaning" version="0.0.0"/>
  <plugin id="org.pulsebench.auto" version="0.0.0"/>
  <plugin id="org.pulsebench.iclabel" version="0.0.0"/>
  <plugin id="org.pulsebench.measures" version="0.0.0"/>
  <plugin id="org.pulsebench.contrast" version="0.0.0"/>
  <plugin id="org.pulsebench.stability" version="0.0.0"/>
  <plugin id="org.pulsebench.statistics" version="0.0.0"/>
  <plugin id="org.pulsebench.study" version="0.0.0"/>
  <plugin id="org.pulsebench.simulation" version="0.0.0"/>
</feature>
