<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="rda" class="org.pulsebench.device.rda.RdaDevice" name="BrainVision Recorder"
        description="Takes the stream of BrainVision Recorder's Remote Data Access over TCP, as from an actiCHamp."/>
  </extension>
</plugin>
