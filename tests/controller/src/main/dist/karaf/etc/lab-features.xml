<?xml version="1.0" encoding="UTF-8"?>
<!-- Every bundle that the controller adds to Karaf. The build fetches each "mvn:" bundle named here. -->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.4.0" name="weir-lab-controller">
    <!-- Declarative Services and the web container, without the add-ons of Karaf's "scr" and "war". -->
    <feature name="lab-containers" version="${onos.version}">
        <bundle start-level="30">mvn:javax.annotation/javax.annotation-api/1.3</bundle>
        <bundle start-level="30">mvn:javax.el/javax.el-api/3.0.0</bundle>
        <bundle start-level="30">mvn:javax.servlet/javax.servlet-api/3.1.0</bundle>
        <bundle start-level="30">mvn:org.apache.aries/org.apache.aries.util/1.1.3</bundle>
        <bundle start-level="30">mvn:org.apache.aries.spifly/org.apache.aries.spifly.dynamic.bundle/1.3.4</bundle>
        <bundle start-level="30">mvn:org.apache.felix/org.apache.felix.metatype/1.2.2</bundle>
        <bundle start-level="30">mvn:org.apache.felix/org.apache.felix.scr/2.1.20</bundle>
        <bundle start-level="30">mvn:org.apache.servicemix.specs/org.apache.servicemix.specs.activation-api-1.1/2.9.0</bundle>
        <bundle start-level="30">mvn:org.apache.xbean/xbean-bundleutils/4.17</bundle>
        <bundle start-level="30">mvn:org.apache.xbean/xbean-finder/4.17</bundle>
        <bundle start-level="30">mvn:org.apache.xbean/xbean-reflect/4.17</bundle>
        <bundle start-level="30">mvn:org.eclipse.jdt.core.compiler/ecj/4.5.1</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-continuation/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-http/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-io/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-jaas/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-jmx/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-security/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-server/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-servlet/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-servlets/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-util/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-util-ajax/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-webapp/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.eclipse.jetty/jetty-xml/9.4.28.v20200408</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-api/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-descriptor/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-extender-war/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-extender-whiteboard/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-jetty/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-jsp/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-runtime/7.2.16</bundle>
        <bundle start-level="30">mvn:org.ops4j.pax.web/pax-web-spi/7.2.16</bundle>
        <bundle start-level="30">mvn:org.osgi/org.osgi.util.function/1.1.0</bundle>
        <bundle start-level="30">mvn:org.osgi/org.osgi.util.promise/1.1.1</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm/8.0.1</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm/9.2</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-analysis/8.0.1</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-analysis/9.2</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-commons/8.0.1</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-commons/9.2</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-tree/8.0.1</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-tree/9.2</bundle>
        <bundle start-level="30">mvn:org.ow2.asm/asm-util/9.2</bundle>
    </feature>

    <feature name="onos-thirdparty-base" version="${onos.version}">
        <bundle>mvn:com.eclipsesource.minimal-json/minimal-json/0.9.4</bundle>
        <bundle>mvn:com.esotericsoftware/kryo/4.0.1</bundle>
        <bundle>mvn:com.esotericsoftware/minlog/1.3.0</bundle>
        <bundle>mvn:com.esotericsoftware/reflectasm/1.11.7</bundle>
        <bundle>mvn:com.fasterxml.jackson.core/jackson-annotations/2.10.0</bundle>
        <bundle>mvn:com.fasterxml.jackson.core/jackson-core/2.10.0</bundle>
        <bundle>mvn:com.fasterxml.jackson.core/jackson-databind/2.10.0</bundle>
        <bundle>mvn:com.google.guava/guava/22.0</bundle>
        <bundle>mvn:com.googlecode.concurrent-trees/concurrent-trees/2.6.1</bundle>
        <bundle>mvn:com.typesafe/config/1.3.2</bundle>
        <bundle>mvn:commons-codec/commons-codec/1.10</bundle>
        <bundle>mvn:commons-collections/commons-collections/3.2.2</bundle>
        <bundle>mvn:commons-configuration/commons-configuration/1.10</bundle>
        <bundle>mvn:commons-io/commons-io/2.6</bundle>
        <bundle>mvn:commons-lang/commons-lang/2.6</bundle>
        <bundle>mvn:commons-pool/commons-pool/1.6</bundle>
        <bundle>mvn:io.atomix/atomix/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-cluster/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-primary-backup/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-primitive/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-raft/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-storage/3.1.9</bundle>
        <bundle>mvn:io.atomix/atomix-utils/3.1.9</bundle>
        <bundle>mvn:io.dropwizard.metrics/metrics-core/3.2.2</bundle>
        <bundle>mvn:io.dropwizard.metrics/metrics-json/3.2.2</bundle>
        <bundle>mvn:io.github.classgraph/classgraph/4.2.3</bundle>
        <bundle>mvn:io.netty/netty/3.10.5.Final</bundle>
        <bundle>mvn:io.netty/netty-buffer/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-codec/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-common/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-handler/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-resolver/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-transport/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-transport-native-epoll/4.1.35.Final</bundle>
        <bundle>mvn:io.netty/netty-transport-native-unix-common/4.1.35.Final</bundle>
        <bundle>mvn:javax.xml.bind/jaxb-api/2.3.1</bundle>
        <bundle>mvn:joda-time/joda-time/2.9.3</bundle>
        <bundle>mvn:org.apache.commons/commons-lang3/3.7</bundle>
        <bundle>mvn:org.apache.commons/commons-math3/3.6.1</bundle>
        <bundle>mvn:org.apache.commons/commons-text/1.3</bundle>
        <bundle>mvn:org.objenesis/objenesis/2.6</bundle>
        <bundle>mvn:org.ow2.asm/asm/5.2</bundle>
    </feature>

    <!-- These start before the REST application, which fails for good if it finds Jersey half started. -->
    <feature name="onos-thirdparty-web" version="${onos.version}">
        <bundle start-level="50">mvn:javax.validation/validation-api/2.0.1.Final</bundle>
        <bundle start-level="50">mvn:javax.ws.rs/javax.ws.rs-api/2.1</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2/hk2-api/2.5.0-b42</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2/hk2-locator/2.5.0-b42</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2/hk2-utils/2.5.0-b42</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2/osgi-resource-locator/1.0.1</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2.external/aopalliance-repackaged/2.5.0-b42</bundle>
        <bundle start-level="50">mvn:org.glassfish.hk2.external/javax.inject/2.5.0-b42</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.containers/jersey-container-servlet/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.containers/jersey-container-servlet-core/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.core/jersey-client/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.core/jersey-common/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.core/jersey-server/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.inject/jersey-hk2/2.27</bundle>
        <bundle start-level="50">mvn:org.glassfish.jersey.media/jersey-media-multipart/2.27</bundle>
        <bundle start-level="50">mvn:org.javassist/javassist/3.22.0-GA</bundle>
        <bundle start-level="50">mvn:org.jvnet.mimepull/mimepull/1.9.6</bundle>
    </feature>

    <feature name="onos-api" version="${onos.version}">
        <feature>onos-thirdparty-base</feature>
        <feature>onos-thirdparty-web</feature>
        <bundle>mvn:org.onosproject/onlab-misc/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onlab-osgi/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onlab-rest/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-api/${onos.version}</bundle>
    </feature>

    <feature name="onos-core" version="${onos.version}">
        <feature>onos-api</feature>
        <bundle>mvn:org.onosproject/onos-core-common/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-core-net/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-core-primitives/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-core-serializers/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-core-dist/${onos.stores.version}</bundle>
        <bundle>file:lab/${project.build.finalName}-stores.jar</bundle>
    </feature>

    <feature name="onos-cli" version="${onos.version}">
        <feature>onos-api</feature>
        <bundle>mvn:org.onosproject/onos-cli/${onos.version}</bundle>
    </feature>

    <feature name="onos-rest" version="${onos.version}">
        <feature>onos-api</feature>
        <bundle>mvn:org.onosproject/onos-rest/${onos.version}</bundle>
    </feature>

    <feature name="onos-drivers-default" version="${onos.version}">
        <feature>onos-api</feature>
        <bundle>mvn:org.onosproject/openflowj/${openflowj.version}</bundle>
        <bundle>mvn:org.onosproject/onos-protocols-openflow-api/${onos.version}</bundle>
        <bundle>mvn:org.onosproject/onos-drivers-default/${onos.version}</bundle>
    </feature>

    <feature name="lab-openflow" version="${onos.version}">
        <feature>onos-drivers-default</feature>
        <bundle>mvn:org.onosproject/onos-protocols-openflow-ctl/${onos.version}</bundle>
        <bundle>file:lab/${project.build.finalName}-openflow.jar</bundle>
    </feature>
</features>
