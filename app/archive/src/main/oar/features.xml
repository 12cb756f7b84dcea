<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="weir-${project.version}">
    <feature name="weir" version="${project.version}" description="Weir">
        <feature>onos-api</feature>
        <bundle>mvn:org.weir/weir-agent/${project.version}</bundle>
        <bundle>mvn:org.weir/weir-console/${project.version}</bundle>
        <bundle>mvn:org.weir/weir-web/${project.version}</bundle>
    </feature>
</features>
