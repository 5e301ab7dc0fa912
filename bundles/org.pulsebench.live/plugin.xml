<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="jobs" name="Live jobs (internal)" schema="schema/jobs.exsd"/>
  <extension point="org.pulsebench.core.commands">
    <command id="record" class="org.pulsebench.live.RecordCommand" name="Recording"
        description="Records from an amplifier, and shows the response after every stimulus."/>
  </extension>
</plugin>
