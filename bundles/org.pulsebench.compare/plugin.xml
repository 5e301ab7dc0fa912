<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="compare" class="org.pulsebench.compare.CompareCommand" name="Comparison"
        description="Runs several removers or pipelines on the same trials, and ranks them."/>
  </extension>
</plugin>
