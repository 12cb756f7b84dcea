<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>
    <parent>
        <groupId>org.weir</groupId>
        <artifactId>weir</artifactId>
        <version>1.0.0</version>
        <relativePath>../../../pom.xml</relativePath>
    </parent>

    <artifactId>weir-example</artifactId>
    <packaging>bundle</packaging>
    <description>An ONOS application that uses WeirService: target/weir-example.oar.</description>

    <!-- All are in the running ONOS or needed only to compile, so the bundle holds none of them. -->
    <dependencies>
        <dependency>
            <groupId>org.weir</groupId>
            <artifactId>weir-agent</artifactId>
            <version>${project.version}</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>com.fasterxml.jackson.core</groupId>
            <artifactId>jackson-databind</artifactId>
            <version>${jackson.version}</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.immutables</groupId>
            <artifactId>value-annotations</artifactId>
            <version>${immutables.version}</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.osgi</groupId>
            <artifactId>org.osgi.service.component.annotations</artifactId>
            <version>1.4.0</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-api</artifactId>
            <version>1.7.25</version>
            <scope>provided</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <plugin>
                <groupId>org.apache.felix</groupId>
                <artifactId>maven-bundle-plugin</artifactId>
                <configuration>
                    <instructions>
                        <Export-Package>!*</Export-Package>
                        <Private-Package>org.weir.example</Private-Package>
                    </instructions>
                </configuration>
            </plugin>
            <!-- An .oar is a zip of app.xml and a Maven repository that has the feature and its bundle. -->
            <plugin>
                <artifactId>maven-antrun-plugin</artifactId>
                <executions>
                    <execution>
                        <phase>package</phase>
                        <goals>
                            <goal>run</goal>
                        </goals>
                        <configuration>
                            <target>
                                <property name="stem"
                                          value="m2/org/weir/weir-example/${project.version}/${project.build.finalName}"/>
                                <copy todir="target/oar" overwrite="true">
                                    <fileset dir="src/main/oar"/>
                                    <filterchain>
                                        <expandproperties/>
                                    </filterchain>
                                </copy>
                                <zip destfile="target/weir-example.oar">
                                    <zipfileset file="target/oar/app.xml"/>
                                    <zipfileset file="target/oar/features.xml" fullpath="${stem}-features.xml"/>
                                    <zipfileset file="target/${project.build.finalName}.jar" fullpath="${stem}.jar"/>
                                </zip>
                            </target>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
        </plugins>
    </build>
</project>
