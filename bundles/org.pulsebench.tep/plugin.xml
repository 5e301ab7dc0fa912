<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="tep" class="org.pulsebench.tep.TepCommand" name="TEP"
        description="Turns a TMS-EEG recording into a clean evoked potential, with a report."/>
    <command id="demo" class="org.pulsebench.tep.DemoCommand" name="Demo"
        description="Simulates a recording, cleans it, and says where the report is."/>
  </extension>
  <extension point="org.pulsebench.core.steps">
    <step id="region" class="org.pulsebench.tep.RegionStep" name="Region"
        description="Measures the peaks and mean amplitudes of a region."/>
    <step id="measure" class="org.pulsebench.tep.MeasureStep" name="Measuring"
        description="Measures the GMFA, the early and late RMS, and the peaks of an average."/>
  </extension>
</plugin>
