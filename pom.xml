<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <groupId>org.weir</groupId>
    <artifactId>weir</artifactId>
    <version>1.0.0</version>
    <packaging>pom</packaging>
    <name>Weir</name>
    <description>Shares bandwidth among ONOS intents and holds the shares with OpenFlow meters.</description>

    <modules>
        <module>app/solver</module>
        <module>app/format</module>
        <module>cli/offline</module>
        <module>app/agent</module>
        <module>app/web</module>
        <module>cli/console</module>
    </modules>

    <properties>
        <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        <maven.compiler.release>11</maven.compiler.release>
        <!-- The oldest supported ONOS, and the library versions that it exports. -->
        <onos.version>2.5.6</onos.version>
        <guava.version>22.0</guava.version>
        <jackson.version>2.10.0</jackson.version>
        <karaf.version>4.2.9</karaf.version>
        <immutables.version>2.10.1</immutables.version>
    </properties>

    <dependencyManagement>
        <dependencies>
            <dependency>
                <groupId>org.junit</groupId>
                <artifactId>junit-bom</artifactId>
                <version>5.13.4</version>
                <type>pom</type>
                <scope>import</scope>
            </dependency>
        </dependencies>
    </dependencyManagement>

    <dependencies>
        <dependency>
            <groupId>org.jspecify</groupId>
            <artifactId>jspecify</artifactId>
            <version>1.0.0</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.junit.jupiter</groupId>
            <artifactId>junit-jupiter</artifactId>
            <scope>test</scope>
        </dependency>
        <dependency>
            <groupId>org.assertj</groupId>
            <artifactId>assertj-core</artifactId>
            <version>3.27.7</version>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <pluginManagement>
            <plugins>
                <plugin>
                    <artifactId>maven-compiler-plugin</artifactId>
                    <version>3.16.0</version>
                </plugin>
                <plugin>
                    <artifactId>maven-resources-plugin</artifactId>
                    <version>3.5.0</version>
                </plugin>
                <plugin>
                    <artifactId>maven-surefire-plugin</artifactId>
                    <version>3.6.1</version>
                </plugin>
                <plugin>
                    <artifactId>maven-jar-plugin</artifactId>
                    <version>3.5.1</version>
                </plugin>
                <plugin>
                    <artifactId>maven-assembly-plugin</artifactId>
                    <version>3.8.0</version>
                </plugin>
                <plugin>
                    <artifactId>maven-dependency-plugin</artifactId>
                    <version>3.11.0</version>
                </plugin>
                <plugin>
                    <artifactId>maven-shade-plugin</artifactId>
                    <version>3.6.2</version>
                </plugin>
                <plugin>
                    <groupId>org.apache.felix</groupId>
                    <artifactId>maven-bundle-plugin</artifactId>
                    <version>5.1.9</version>
                    <extensions>true</extensions>
                    <configuration>
                        <instructions>
                            <!-- The Felix in ONOS does not export java.* packages. -->
                            <_noimportjava>true</_noimportjava>
                        </instructions>
                    </configuration>
                </plugin>
            </plugins>
        </pluginManagement>
    </build>

    <profiles>
        <!-- What the lab runs beside Weir. -->
        <profile>
            <id>lab</id>
            <modules>
                <module>tests/controller</module>
                <module>tests/switch</module>
            </modules>
        </profile>
        <!-- Checkstyle on all code; javac's warnings, Error Prone and NullAway on the source alone. Needs JDK 17. -->
        <profile>
            <id>lint</id>
            <build>
                <plugins>
                    <plugin>
                        <artifactId>maven-checkstyle-plugin</artifactId>
                        <version>3.6.0</version>
                        <dependencies>
                            <dependency>
                                <groupId>com.puppycrawl.tools</groupId>
                                <artifactId>checkstyle</artifactId>
                                <version>12.3.1</version>
                            </dependency>
                        </dependencies>
                        <configuration>
                            <configLocation>${maven.multiModuleProjectDirectory}/tests/lint/checkstyle.xml</configLocation>
                            <sourceDirectories>${project.build.sourceDirectory}</sourceDirectories>
                            <testSourceDirectories>${project.build.testSourceDirectory}</testSourceDirectories>
                            <includeTestSourceDirectory>true</includeTestSourceDirectory>
                        </configuration>
                        <executions>
                            <execution>
                                <phase>validate</phase>
                                <goals>
                                    <goal>check</goal>
                                </goals>
                            </execution>
                        </executions>
                    </plugin>
                    <plugin>
                        <artifactId>maven-compiler-plugin</artifactId>
                        <executions>
                            <execution>
                                <id>default-compile</id>
                                <configuration>
                                    <compilerArgs>
                                        <!-- The three that are off report on ONOS's jars, not on this source. -->
                                        <arg>-Xlint:all,-processing,-classfile,-path</arg>
                                        <arg>-Werror</arg>
                                        <arg>-XDcompilePolicy=simple</arg>
                                        <arg>--should-stop=ifError=FLOW</arg>
                                        <arg>-Xplugin:ErrorProne -XepExcludedPaths:.*/target/.* -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.weir -XepOpt:NullAway:ExcludedFieldAnnotations=org.osgi.service.component.annotations.Reference,org.apache.karaf.shell.api.action.lifecycle.Reference -XepOpt:NullAway:CustomInitializerAnnotations=org.osgi.service.component.annotations.Activate,org.openjdk.jmh.annotations.Setup</arg>
                                    </compilerArgs>
                                    <annotationProcessorPaths combine.children="append">
                                        <path>
                                            <groupId>com.google.errorprone</groupId>
                                            <artifactId>error_prone_core</artifactId>
                                            <version>2.42.0</version>
                                        </path>
                                        <path>
                                            <groupId>com.uber.nullaway</groupId>
                                            <artifactId>nullaway</artifactId>
                                            <version>0.12.10</version>
                                        </path>
                                    </annotationProcessorPaths>
                                </configuration>
                            </execution>
                        </executions>
                    </plugin>
                </plugins>
            </build>
        </profile>
    </profiles>
</project>
