<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cooccur</groupId>
    <artifactId>cooccur</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cooccur-sets</artifactId>
  <description>Integer sets: intersection algorithms, cardinality filters and the compressed matrix.</description>

  <dependencies>
    <!-- Only MatrixEncoding.SNAPPY needs it. -->
    <dependency>
      <groupId>org.xerial.snappy</groupId>
      <artifactId>snappy-java</artifactId>
      <version>${snappy.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
