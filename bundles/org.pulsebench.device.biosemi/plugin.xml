<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="biosemi" class="org.pulsebench.device.biosemi.BioSemiDevice" name="BioSemi ActiveTwo"
        description="Reads an ActiveTwo over USB."/>
  </extension>
</plugin>
