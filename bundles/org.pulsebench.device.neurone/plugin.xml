<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="neurone" class="org.pulsebench.device.neurone.NeurOneDevice" name="Bittium NeurOne"
        description="Takes the UDP packets of NeurOne's Digital Out."/>
  </extension>
</plugin>
