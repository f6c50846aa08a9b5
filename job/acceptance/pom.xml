<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.faintline</groupId>
    <artifactId>faintline-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>faintline-acceptance</artifactId>
  <description>Tests of the whole product. Those on the local cluster need -Pcluster.</description>

  <properties>
    <excludedGroups>cluster</excludedGroups>
    <!-- A class that configures nothing leaves the libraries' logs without a handler. -->
    <test.jvm.args>-Xmx2g -Djava.util.logging.config.class=java.lang.Object</test.jvm.args>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-local-cluster</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-examples</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-simple</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cluster</id>
      <properties>
        <excludedGroups/>
      </properties>
    </profile>
  </profiles>
</project>
