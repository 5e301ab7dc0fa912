<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="replay" class="org.pulsebench.device.replay.ReplayDevice" name="Replay"
        description="Plays a file or a simulation at real speed."/>
  </extension>
</plugin>
