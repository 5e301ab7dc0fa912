<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="study" class="org.pulsebench.study.StudyCommand" name="Study"
        description="Takes a study file or a folder of recordings to a report with averages, tests and methods, here or on Slurm."/>
  </extension>
</plugin>
