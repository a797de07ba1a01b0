<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.jpeps</groupId>
    <artifactId>jpeps-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>plugins-update</artifactId>
  <description>Tensor updates, gauges and the least-squares fit</description>

  <dependencies>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>framework-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>framework-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>plugins-backend</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>plugins-environment</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>plugins-models</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
