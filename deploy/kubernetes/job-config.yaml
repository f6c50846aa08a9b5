apiVersion: v1
kind: ConfigMap
metadata:
  name: faintline-job
data:
  job.yaml: |
    job:
      bootstrap-servers: kafka:9093
      # A JobManager that takes over while Kafka is down should wait, not give the job up.
      broker-timeout: 600
      kafka:
        security.protocol: SASL_SSL
        sasl.mechanism: SCRAM-SHA-512
        sasl.jaas.config: >-
          org.apache.kafka.common.security.scram.ScramLoginModule required
          username="${file:/etc/faintline/kafka/username}"
          password="${file:/etc/faintline/kafka/password}";
        ssl.truststore.type: PEM
        ssl.truststore.location: /etc/faintline/kafka/ca.crt
