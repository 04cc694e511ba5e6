<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>@name@</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <exec.mainClass>@class@</exec.mainClass>
    <abubu.version>@version@</abubu.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <first.thread/>
    <args/>
  </properties>

  <profiles>
    <profile>
      <id>macos</id>
      <activation><os><family>mac</family></os></activation>
      <properties><first.thread>-XstartOnFirstThread</first.thread></properties>
    </profile>
  </profiles>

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

  <!-- Abubu's own jars. What they need comes from Maven Central. -->
  <repositories>
    <repository>
      <id>abubu</id>
      <url>file:///${project.basedir}/lib</url>
      <releases><checksumPolicy>ignore</checksumPolicy></releases>
      <snapshots><checksumPolicy>ignore</checksumPolicy><updatePolicy>always</updatePolicy></snapshots>
    </repository>
  </repositories>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version></plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <!-- The viewer then watches the shaders that you edit, and not their copies. -->
          <addResourcesToClasspath>true</addResourcesToClasspath>
        </configuration>
        <executions>
          <!-- `mvn compile exec:exec@run -Dargs=...` starts a Java of its own, which a window needs on macOS. -->
          <execution>
            <id>run</id>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <commandlineArgs>${first.thread} --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -classpath %classpath ${exec.mainClass} ${args}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- `mvn package` makes a jar that runs with the jars in target/lib. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifest>
              <mainClass>${exec.mainClass}</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib</classpathPrefix>
              <useUniqueVersions>false</useUniqueVersions>
            </manifest>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
              <!-- Lets Abubu load the vector module, which makes its CPU back end several times as fast. -->
              <Add-Exports>java.base/jdk.internal.module</Add-Exports>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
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
