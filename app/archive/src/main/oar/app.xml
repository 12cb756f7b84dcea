<?xml version="1.0" encoding="UTF-8"?>
<!-- It requires no other application, because ONOS would deactivate that one along with Weir. -->
<app name="org.weir.app" origin="Weir" version="${project.version}" title="Weir" category="Traffic Engineering"
     featuresRepo="mvn:org.weir/weir/${project.version}/xml/features" features="weir">
    <description>Shares bandwidth among intents and holds the shares with OpenFlow meters.</description>
    <artifact>mvn:org.weir/weir-agent/${project.version}</artifact>
    <artifact>mvn:org.weir/weir-console/${project.version}</artifact>
    <artifact>mvn:org.weir/weir-web/${project.version}</artifact>
</app>
