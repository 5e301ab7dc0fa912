<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Multiplies the good EEG channels by a factor."/>
  </extension>
</plugin>
