<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="stats" class="org.pulsebench.statistics.StatsCommand" name="Statistics"
        description="Fits a mixed model, GEE or a paired t-test to a tidy table."/>
  </extension>
</plugin>
