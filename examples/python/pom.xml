<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>python-mod</artifactId><version>1</version>
  <packaging>pom</packaging>
  <build><plugins><plugin>
    <groupId>io.github.crowdcheck</groupId><artifactId>crowdcheck-maven-plugin</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <executions><execution><goals><goal>verify</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
