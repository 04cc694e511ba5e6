<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.abubu</groupId>
    <artifactId>abubu-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>abubu-spark</artifactId>
  <description>Sweeps on a Spark cluster.</description>

  <properties>
    <abubu.module>org.abubu.spark</abubu.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.abubu</groupId>
      <artifactId>abubu-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.abubu</groupId>
      <artifactId>abubu-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
      <!-- target/abubu-spark.jar is for spark-submit: everything but Spark. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/abubu-spark.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>org.slf4j:*</exclude>
                  <exclude>commons-logging:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/INDEX.LIST</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                  </excludes>
                </filter>
                <!-- LWJGL's main jars have the same checksums. -->
                <filter>
                  <artifact>org.lwjgl:*:jar:natives-*</artifact>
                  <excludes><exclude>META-INF/**/*.sha1</exclude></excludes>
                </filter>
                <!-- This module's own copies come first, and the dependencies' are appended. -->
                <filter>
                  <artifact>org.abubu:abubu-core</artifact>
                  <excludes><exclude>META-INF/LICENSE</exclude><exclude>META-INF/NOTICE</exclude></excludes>
                </filter>
                <filter>
                  <artifact>org.abubu:abubu-model</artifact>
                  <excludes><exclude>META-INF/LICENSE</exclude><exclude>META-INF/NOTICE</exclude></excludes>
                </filter>
                <filter>
                  <artifact>org.abubu:abubu-plot</artifact>
                  <excludes><exclude>META-INF/LICENSE</exclude><exclude>META-INF/NOTICE</exclude></excludes>
                </filter>
                <filter>
                  <artifact>org.abubu:abubu-examples</artifact>
                  <excludes><exclude>META-INF/LICENSE</exclude><exclude>META-INF/NOTICE</exclude></excludes>
                </filter>
                <filter>
                  <artifact>org.abubu:abubu-cli</artifact>
                  <excludes><exclude>META-INF/LICENSE</exclude><exclude>META-INF/NOTICE</exclude></excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Main-Class>org.abubu.spark.SparkSweep</Main-Class>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
