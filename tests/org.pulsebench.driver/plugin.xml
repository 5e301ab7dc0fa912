<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.pulsebench.driver.Driver"/>
  </extension>
  <extension point="org.pulsebench.core.commands">
    <command id="resident" class="org.pulsebench.driver.ResidentCommand" name="Resident"
        description="Runs the command lines on its standard input, for the tests."/>
  </extension>
</plugin>
