<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.workbench.live" label="Pulsebench Live perspective" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The perspective Live.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.workbench"/>
    <import feature="org.pulsebench.feature.devices"/>
  </requires>
  <plugin id="org.pulsebench.ui.live" version="0.0.0"/>
</feature>
