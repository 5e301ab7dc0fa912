<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="stats" class="org.pulsebench.statistics.StatsCommand" name="Statistics"
        description="Tests a tidy table: linear and mixed models, GEE, t-tests, correlation and reliability."/>
  </extension>
  <extension point="org.pulsebench.core.commands">
    <command id="plot" class="org.pulsebench.statistics.display.PlotCommand" name="Plot"
        description="Draws a tidy table as boxes, curves or points over subjects."/>
    <command id="tabulate" class="org.pulsebench.statistics.display.TabulateCommand" name="Table of models"
        description="Fits several models to the parts of a tidy table, and gathers their estimates."/>
  </extension>
</plugin>
