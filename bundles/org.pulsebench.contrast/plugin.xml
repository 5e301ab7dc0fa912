<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="contrast" class="org.pulsebench.contrast.ContrastCommand" name="Contrast"
        description="Tests whether two conditions, two recordings or two levels of a study differ."/>
  </extension>
  <extension point="org.pulsebench.core.jobSettings">
    <jobSettings id="clusters" class="org.pulsebench.contrast.Clusters" name="Cluster test"
        description="The cluster test of the contrast job."/>
  </extension>
</plugin>
