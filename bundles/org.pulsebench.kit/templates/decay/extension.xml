<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.decayModels">
    <decayModel id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Fits a simple decay to each channel."/>
  </extension>
</plugin>
