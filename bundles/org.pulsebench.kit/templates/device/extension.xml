<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.devices">
    <device id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Makes up noise with a pulse every two seconds."/>
  </extension>
</plugin>
