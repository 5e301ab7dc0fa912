<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Plots the first second of a recording in a report."/>
  </extension>
</plugin>
