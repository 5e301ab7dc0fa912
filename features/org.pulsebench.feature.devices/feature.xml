<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pulsebench.feature.devices" label="Pulsebench devices" version="0.3.0.qualifier" provider-name="Pulsebench">
  <description>Drivers for BioSemi, BrainVision Recorder, NeurOne and Lab Streaming Layer, and replay.</description>
  <license>Eclipse Public License 2.0</license>
  <requires>
    <import feature="org.pulsebench.feature.core"/>
  </requires>
  <plugin id="org.pulsebench.device.biosemi" version="0.0.0"/>
  <plugin id="org.pulsebench.device.lsl" version="0.0.0"/>
  <plugin id="org.pulsebench.device.neurone" version="0.0.0"/>
  <plugin id="org.pulsebench.device.rda" version="0.0.0"/>
  <plugin id="org.pulsebench.device.replay" version="0.0.0"/>
  <plugin id="wrapped.usb4java.linux-x86-64" os="linux" arch="x86_64" version="0.0.0"/>
  <plugin id="wrapped.usb4java.win32-x86-64" os="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="wrapped.usb4java.darwin-x86-64" os="macosx" arch="x86_64" version="0.0.0"/>
</feature>
