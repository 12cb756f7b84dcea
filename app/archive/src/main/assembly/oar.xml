<?xml version="1.0" encoding="UTF-8"?>
<!-- An ONOS application archive: app.xml, and a Maven repository with the feature and its bundles. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
    <id>oar</id>
    <formats>
        <format>zip</format>
    </formats>
    <includeBaseDirectory>false</includeBaseDirectory>
    <files>
        <file>
            <source>src/main/oar/app.xml</source>
            <filtered>true</filtered>
        </file>
        <file>
            <source>src/main/oar/features.xml</source>
            <outputDirectory>m2/org/weir/weir/${project.version}</outputDirectory>
            <destName>weir-${project.version}-features.xml</destName>
            <filtered>true</filtered>
        </file>
    </files>
    <dependencySets>
        <dependencySet>
            <useProjectArtifact>false</useProjectArtifact>
            <useTransitiveDependencies>false</useTransitiveDependencies>
            <outputDirectory>m2/org/weir</outputDirectory>
            <outputFileNameMapping>${artifact.artifactId}/${artifact.version}/${artifact.artifactId}-${artifact.version}.jar</outputFileNameMapping>
        </dependencySet>
    </dependencySets>
</assembly>
