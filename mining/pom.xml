<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cooccur</groupId>
    <artifactId>cooccur</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cooccur-mining</artifactId>
  <description>Top terms, pairs, item sets, trends and emerging pairs, and their exact merge across instances.</description>

  <dependencies>
    <dependency>
      <groupId>dev.cooccur</groupId>
      <artifactId>cooccur-index</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cooccur</groupId>
      <artifactId>cooccur-index</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
