<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="weir-example-${project.version}">
    <feature name="weir-example" version="${project.version}" description="Weir example">
        <feature>onos-api</feature>
        <bundle>mvn:org.weir/weir-example/${project.version}</bundle>
    </feature>
</features>
