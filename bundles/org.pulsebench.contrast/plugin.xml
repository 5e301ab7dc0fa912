<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="contrast" class="org.pulsebench.contrast.ContrastCommand" name="Contrast"
        description="Tests whether two conditions, two recordings or two levels of a study differ, and tests interactions and correlations."/>
  </extension>
  <extension point="org.pulsebench.core.jobSettings">
    <jobSettings id="clusters" class="org.pulsebench.contrast.Clusters" name="Cluster test"
        description="The cluster test of the contrast job."/>
    <jobSettings id="hypothesis" class="org.pulsebench.contrast.Hypothesis" name="Hypothesis"
        description="What the contrast job tests in a study."/>
  </extension>
</plugin>
