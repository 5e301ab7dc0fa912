<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.workbench.ssep" label="Pulsebench mapping perspective" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The perspective Mapping.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.workbench"/>
    <import feature="org.pulsebench.feature.ssep"/>
  </requires>
  <plugin id="org.pulsebench.ui.ssep" version="0.0.0"/>
</feature>
