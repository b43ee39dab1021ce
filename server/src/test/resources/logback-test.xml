<!-- Without this file Logback prints Kafka's debug log, which makes tests several times slower. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.cooccur" level="WARN"/>
  <root level="ERROR">
    <appender-ref ref="console"/>
  </root>
</configuration>
