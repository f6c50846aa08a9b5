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

  <artifactId>faintline-recordings</artifactId>
  <description>Readers and writers of recorded frames, truth and tracks.</description>

  <dependencies>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-tracker</artifactId>
    </dependency>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>io.faintline</groupId>
      <artifactId>faintline-config</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
  </dependencies>
</project>
