<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="@ID@" class="org.example.@CLASS@" name="@ID@"/>
  </extension>
</plugin>
