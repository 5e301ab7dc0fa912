<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.core" label="Pulsebench platform" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The data model, extension points, formats, common steps, reports and command line.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <!-- No bundle here needs it, but plug-ins made with Eclipse's wizards do. -->
    <import plugin="org.eclipse.core.runtime"/>
  </requires>
  <plugin id="org.pulsebench.launcher" version="0.0.0"/>
  <plugin id="org.pulsebench.signal" version="0.0.0"/>
  <plugin id="org.pulsebench.core" version="0.0.0"/>
  <plugin id="org.pulsebench.formats" version="0.0.0"/>
  <plugin id="org.pulsebench.formats.matlab" version="0.0.0"/>
  <plugin id="org.pulsebench.steps" version="0.0.0"/>
  <plugin id="org.pulsebench.report" version="0.0.0"/>
  <plugin id="org.pulsebench.figure" version="0.0.0"/>
  <plugin id="org.pulsebench.cli" version="0.0.0"/>
  <plugin id="org.pulsebench.kit" version="0.0.0"/>
  <plugin id="org.pulsebench.scripts" version="0.0.0"/>
  <plugin id="org.pulsebench.live" version="0.0.0"/>
</feature>
