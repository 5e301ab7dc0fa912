<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.ssep" label="Pulsebench SSEP mapping" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>Mapping of the central sulcus from somatosensory responses.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.core"/>
  </requires>
  <plugin id="org.pulsebench.ssep" version="0.0.0"/>
  <plugin id="org.pulsebench.mapper.peak" version="0.0.0"/>
  <plugin id="org.pulsebench.mapper.spectral" version="0.0.0"/>
  <plugin id="org.pulsebench.simulation" version="0.0.0"/>
</feature>
