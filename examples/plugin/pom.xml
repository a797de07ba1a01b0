<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>jpeps-extras</artifactId>
  <version>1.0</version>

  <properties>
    <jpeps.version>0.2.0</jpeps.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>framework-api</artifactId>
      <version>${jpeps.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jpeps</groupId>
      <artifactId>framework-testkit</artifactId>
      <version>${jpeps.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>jpeps-extras</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
