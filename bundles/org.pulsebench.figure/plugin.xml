<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="figure" class="org.pulsebench.figure.FigureCommand" name="Figure"
        description="Lists the figures of a job's results, or writes one as SVG, PDF or PNG."/>
  </extension>
</plugin>
