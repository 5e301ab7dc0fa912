<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="org.pulsebench.cli.application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.pulsebench.cli.CliApplication"/></application>
  </extension>
  <extension point="org.pulsebench.core.commands">
    <command id="plugins" class="org.pulsebench.cli.PluginsCommand" name="Plug-ins"
        description="Lists the plug-ins and what failed to load, or shows one plug-in's settings."/>
    <command id="info" class="org.pulsebench.cli.InfoCommand" name="File information"
        description="Shows the rate, length, channels and events of a recording."/>
    <command id="convert" class="org.pulsebench.cli.ConvertCommand" name="Conversion"
        description="Writes a recording in another format."/>
  </extension>
</plugin>
