<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own, to be copied. It needs `mvn install -DskipTests` in Abubu's checkout first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>recipes</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <abubu.version>0.1.0-SNAPSHOT</abubu.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <!-- Model files and measurements. -->
    <dependency>
      <groupId>org.abubu</groupId>
      <artifactId>abubu-model</artifactId>
      <version>${abubu.version}</version>
    </dependency>
    <!-- Figures, video and the viewer. -->
    <dependency>
      <groupId>org.abubu</groupId>
      <artifactId>abubu-plot</artifactId>
      <version>${abubu.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <!-- After `mvn compile`, target/classes and target/lib/* are the whole class path. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
