<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out target/onos like an unpacked ONOS release. The POM runs it and supplies the properties. -->
<project name="assemble" default="assemble">
    <property name="target" location="target"/>
    <property name="onos" location="${target}/onos"/>
    <property name="karaf" location="${onos}/apache-karaf-${karaf.version}"/>

    <target name="assemble" depends="lay-out, run-on-later-jdks, disable-old-meter-store"/>

    <target name="lay-out">
        <delete dir="${onos}"/>
        <copy todir="${onos}">
            <fileset dir="${target}/karaf"/>
            <fileset dir="${target}/dist" excludes="karaf/**"/>
        </copy>
        <copy todir="${karaf}" overwrite="true">
            <fileset dir="${target}/dist/karaf"/>
        </copy>
        <copy todir="${karaf}/system">
            <fileset dir="${target}/bundles"/>
        </copy>
        <copy todir="${karaf}/lab">
            <fileset dir="${target}" includes="*-stores.jar *-openflow.jar"/>
        </copy>
        <mkdir dir="${onos}/config"/>
        <echo file="${onos}/VERSION" message="${onos.version}${line.separator}"/>
        <chmod dir="${onos}" includes="bin/* */bin/*" perm="a+x"/>
    </target>

    <!-- This Karaf knows Java up to 11, and describes the running JDK by looking up its version. -->
    <target name="run-on-later-jdks">
        <echo file="${karaf}/etc/custom.properties" append="true">
jre-17 = $${jre-11}
eecap-17 = $${eecap-11}
</echo>
    </target>

    <!-- The published stores are older than the core, and their meter store does not link with it. -->
    <target name="disable-old-meter-store">
        <property name="stores" location="${karaf}/system/org/onosproject/onos-core-dist/${onos.stores.version}"/>
        <property name="stores.jar" location="${stores}/onos-core-dist-${onos.stores.version}.jar"/>
        <unzip src="${stores.jar}" dest="${target}/stores"/>
        <replace dir="${target}/stores/OSGI-INF" includes="*.DistributedMeterStore.xml" failOnNoReplacements="true"
                 token="immediate=" value="enabled=&quot;false&quot; immediate="/>
        <delete file="${stores.jar}"/>
        <zip destfile="${stores.jar}">
            <fileset dir="${target}/stores" includes="META-INF/MANIFEST.MF"/>
            <fileset dir="${target}/stores" excludes="META-INF/MANIFEST.MF"/>
        </zip>
    </target>
</project>
