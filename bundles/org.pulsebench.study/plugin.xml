<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="study" class="org.pulsebench.study.StudyCommand" name="Study"
        description="Runs a job over a folder, a BIDS data set or a table of recordings, here or on Slurm."/>
  </extension>
</plugin>
