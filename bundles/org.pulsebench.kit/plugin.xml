<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="new-plugin" class="org.pulsebench.kit.internal.NewPluginCommand" name="New plug-in"
        description="Writes a small Maven project with a working plug-in and its test."/>
    <command id="check-plugins" class="org.pulsebench.kit.internal.CheckCommand" name="Plug-in check"
        description="Tests the installed plug-ins against the contract that all must keep."/>
    <command id="install" class="org.pulsebench.kit.internal.InstallCommand" name="Install a plug-in"
        description="Checks a plug-in's jar against the contract, and installs it for this user."/>
    <command id="uninstall" class="org.pulsebench.kit.internal.UninstallCommand" name="Uninstall a plug-in"
        description="Removes a plug-in that this user has installed."/>
  </extension>
</plugin>
