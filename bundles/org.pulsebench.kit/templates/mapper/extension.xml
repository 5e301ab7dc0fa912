<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.mappers">
    <mapper id="@ID@" class="org.example.@CLASS@" name="@ID@"
        description="Labels each channel by its sign at one latency."/>
  </extension>
</plugin>
