<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="stats" class="org.pulsebench.statistics.StatsCommand" name="Statistics"
        description="Tests a tidy table: linear and mixed models, GEE, t-tests, correlation and reliability."/>
  </extension>
</plugin>
