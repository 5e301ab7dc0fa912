<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.workbench.tms" label="Pulsebench TMS-EEG perspectives" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The perspectives TEP, Compare and Study.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.workbench"/>
    <import feature="org.pulsebench.feature.tms"/>
  </requires>
  <plugin id="org.pulsebench.ui.tms" version="0.0.0"/>
</feature>
