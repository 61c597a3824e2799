<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spinframe</groupId>
    <artifactId>spinframe-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>spinframe-formats</artifactId>
  <description>Readers and writers of experiments, shapes and spin systems</description>

  <properties>
    <not.library>false</not.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.spinframe</groupId>
      <artifactId>spinframe-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rcsb</groupId>
      <artifactId>ciftools-java</artifactId>
    </dependency>
  </dependencies>
</project>
