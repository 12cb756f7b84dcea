<?xml version="1.0" encoding="UTF-8"?>
<!-- The attribute apps makes ONOS activate Weir first. -->
<app name="org.weir.example" origin="Weir" version="${project.version}" title="Weir example" category="Monitoring"
     apps="org.weir.app" features="weir-example"
     featuresRepo="mvn:org.weir/weir-example/${project.version}/xml/features">
    <description>Logs each flow that Weir begins to hold back.</description>
    <artifact>mvn:org.weir/weir-example/${project.version}</artifact>
</app>
