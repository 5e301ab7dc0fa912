<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="lsl" class="org.pulsebench.device.lsl.LslDevice" name="Lab Streaming Layer"
        description="Takes a stream of Lab Streaming Layer, as from a g.tec amplifier. It needs liblsl."/>
  </extension>
</plugin>
