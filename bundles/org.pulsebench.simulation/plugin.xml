<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="simulate" class="org.pulsebench.simulation.SimulateCommand" name="Simulation"
        description="Writes a simulated recording and its true response."/>
  </extension>
</plugin>
