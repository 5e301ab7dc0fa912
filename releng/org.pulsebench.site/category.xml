<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.pulsebench.feature.core"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.ssep"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.tms"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.workbench"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.workbench.tms"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.workbench.ssep"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.devices"><category name="pulsebench"/></feature>
  <feature id="org.pulsebench.feature.workbench.live"><category name="pulsebench"/></feature>
  <!-- Libraries that an Eclipse release does not supply. -->
  <bundle id="com.google.gson"/>
  <bundle id="de.siegmar.fastcsv"/>
  <bundle id="picocli"/>
  <bundle id="io.jhdf"/>
  <bundle id="com.ning.compress-lzf"/>
  <bundle id="lz4-java"/>
  <bundle id="slf4j.api"/>
  <bundle id="org.apache.commons.math3"/>
  <bundle id="org.snakeyaml.engine"/>
  <bundle id="wrapped.JLargeArrays"/>
  <bundle id="wrapped.JTransforms"/>
  <bundle id="wrapped.ejml-core"/>
  <bundle id="wrapped.ejml-ddense"/>
  <bundle id="wrapped.iirj"/>
  <bundle id="wrapped.usb4java"/>
  <bundle id="org.apache.commons.lang3"/>
  <bundle id="org.apache.pdfbox"/>
  <bundle id="org.apache.pdfbox.fontbox"/>
  <bundle id="org.apache.pdfbox.io"/>
  <bundle id="org.apache.commons.commons-logging"/>
  <category-def name="pulsebench" label="Pulsebench"/>
</site>
