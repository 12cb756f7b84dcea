<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>
    <parent>
        <groupId>org.weir</groupId>
        <artifactId>weir</artifactId>
        <version>1.0.0</version>
        <relativePath>../../pom.xml</relativePath>
    </parent>

    <artifactId>weir-release</artifactId>
    <packaging>pom</packaging>
    <description>Gathers what users install in target/release, at the top of the checkout.</description>

    <properties>
        <checkout>${project.basedir}/../..</checkout>
        <release.folder>${checkout}/target/release</release.folder>
    </properties>

    <!-- These make Maven build the parts first. -->
    <dependencies>
        <dependency>
            <groupId>org.weir</groupId>
            <artifactId>weir-archive</artifactId>
            <version>${project.version}</version>
            <type>pom</type>
        </dependency>
        <dependency>
            <groupId>org.weir</groupId>
            <artifactId>weir-offline</artifactId>
            <version>${project.version}</version>
        </dependency>
    </dependencies>

    <build>
        <plugins>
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
                                <delete dir="${release.folder}"/>
                                <copy todir="${release.folder}">
                                    <file file="${checkout}/app/archive/target/weir-${project.version}.oar"/>
                                    <file file="${checkout}/cli/offline/target/weir.jar"/>
                                    <file file="${checkout}/cli/weir"/>
                                    <fileset dir="${checkout}/app/monitoring"/>
                                </copy>
                                <chmod file="${release.folder}/weir" perm="755"/>
                                <!-- Ant writes one file for each sum. -->
                                <checksum algorithm="SHA-256" pattern="{0}  {1}" fileext=".sum">
                                    <fileset dir="${release.folder}"/>
                                </checksum>
                                <concat destfile="${release.folder}/SHA256SUMS" eol="lf" fixlastline="true">
                                    <sort>
                                        <fileset dir="${release.folder}" includes="*.sum"/>
                                    </sort>
                                </concat>
                                <delete dir="${release.folder}" includes="*.sum"/>
                            </target>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
        </plugins>
    </build>
</project>
