<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.formats">
    <format id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Reads bare float32 samples in µV."/>
  </extension>
</plugin>
