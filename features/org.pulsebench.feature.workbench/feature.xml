<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.workbench" label="Pulsebench workbench" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>The window, with the navigator, the recording browser and the pipeline editor.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.core"/>
  </requires>
  <plugin id="org.pulsebench.ui" version="0.0.0"/>
  <!-- No manifest pulls these in. -->
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" os="macosx" ws="cocoa" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
</feature>
