<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.crowdcheck</groupId>
    <artifactId>crowdcheck-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>crowdcheck-faulty-mods</artifactId>
  <description>The sample mod with one fault at a time, to show that each rule can fail.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.crowdcheck</groupId>
      <artifactId>crowdcheck-sample-mod</artifactId>
    </dependency>
  </dependencies>
</project>
